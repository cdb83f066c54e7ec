package org.twophase.controller;

import java.util.List;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.onosproject.cluster.ClusterService;

/** Warns of the one setting of ONOS's own that a restart without loss needs. */
final class RestartAdvice {
  private static final String COMPONENT = "org.onosproject.net.flow.impl.FlowRuleManager";
  private static final String PROPERTY = "allowExtraneousRules";

  private RestartAdvice() {}

  /** A cluster's nodes keep each other's flow rules, so only a node on its own needs the note. */
  static List<String> notes(ClusterService cluster, ComponentConfigService components) {
    ConfigProperty allowed = components.getProperty(COMPONENT, PROPERTY);
    return cluster.getNodes().size() > 1 || allowed == null || allowed.asBoolean()
        ? List.of()
        : List.of(
            String.format(
                "If ONOS restarts, it deletes the rules before the app can adopt them. To keep traffic flowing: cfg set %s %s true",
                COMPONENT, PROPERTY));
  }
}
