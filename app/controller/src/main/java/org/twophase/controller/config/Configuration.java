package org.twophase.controller.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.basics.SubjectFactories;
import org.twophase.api.TwoPhaseException;
import org.twophase.format.BadInputException;

/** The {@code backbone} key of the app's network configuration, registered with ONOS while open. */
public final class Configuration implements AutoCloseable {
  private final NetworkConfigRegistry registry;
  private final ApplicationId app;
  private final ConfigFactory<ApplicationId, BackboneConfig> factory =
      new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, BackboneConfig.class, "backbone") {
        @Override
        public BackboneConfig createConfig() {
          return new BackboneConfig();
        }
      };

  /**
   * ONOS drops a bad configuration that was loaded before the app, with only a line in its log.
   * Remembering why keeps us from planning as if there had been none.
   */
  private volatile @Nullable String refusal;

  public Configuration(NetworkConfigRegistry registry, ApplicationId app) {
    this.registry = registry;
    this.app = app;
    registry.registerConfigFactory(factory);
  }

  /**
   * The configuration in force.
   *
   * @throws TwoPhaseException if the only one given was refused
   */
  public Settings settings() {
    BackboneConfig config = registry.getConfig(app, BackboneConfig.class);
    if (config != null) {
      return Settings.parse(config.node());
    }
    if (refusal != null) {
      throw new TwoPhaseException(
          "the configuration was refused: "
              + refusal
              + ". Load a corrected one, or an empty one ({}) to go without");
    }
    return Settings.none();
  }

  /** A copy of the one in force, as it was written. */
  public ObjectNode json() {
    BackboneConfig config = registry.getConfig(app, BackboneConfig.class);
    return config == null ? JsonNodeFactory.instance.objectNode() : config.node().deepCopy();
  }

  /** The sender of a bad one hears why, so that is not remembered as a {@link #refusal()}. */
  public void replace(JsonNode json) {
    try {
      Settings.parse(json);
    } catch (BadInputException e) {
      throw new TwoPhaseException(
          TwoPhaseException.Reason.INVALID, String.valueOf(e.getMessage()), e);
    }
    registry.applyConfig(app, BackboneConfig.class, json.deepCopy());
  }

  /** Why the latest configuration was refused, if it was. */
  public Optional<String> refusal() {
    return Optional.ofNullable(refusal);
  }

  @Override
  public void close() {
    registry.unregisterConfigFactory(factory);
  }

  private final class BackboneConfig extends Config<ApplicationId> {
    /** Throws rather than returning false, since ONOS passes the message on to the sender. */
    @Override
    public boolean isValid() {
      try {
        Settings.parse(node());
      } catch (BadInputException e) {
        refusal = e.getMessage();
        throw e;
      }
      refusal = null;
      return true;
    }
  }
}
