package org.twophase.controller.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.onosproject.core.ApplicationId;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Deployment;

/** Deployments by their ids. One that is stored never changes. */
final class PlanStore {
  /** Atomix takes no log entry above 1 MB, and a large network's plan is more than that. */
  private static final int PART_BYTES = 256 * 1024;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Records records;
  private final ApplicationId app;
  private final Cache<String, Deployment> loaded =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(4).build();

  PlanStore(Records records, ApplicationId app) {
    this.records = records;
    this.app = app;
  }

  /** Stores a deployment as gzipped JSON, in parts with the keys {@code ID/0}, {@code ID/1}... */
  void save(String id, Deployment deployment) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(bytes)) {
      JSON.writeValue(zipped, DeploymentJson.toJson(deployment));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] all = bytes.toByteArray();
    int parts = (all.length - 1) / PART_BYTES + 1;
    for (int part = 0; part < parts; part++) {
      byte[] some =
          Arrays.copyOfRange(all, part * PART_BYTES, Math.min(all.length, (part + 1) * PART_BYTES));
      records.put(id + "/" + part, Records.object().put("parts", parts).put("gzip", some));
    }
    loaded.put(id, deployment);
  }

  Deployment load(String id) {
    try {
      return loaded.get(id, () -> read(id));
    } catch (ExecutionException | UncheckedExecutionException e) {
      Throwables.throwIfInstanceOf(requireNonNull(e.getCause()), TwoPhaseException.class);
      throw new TwoPhaseException("the stored plan " + id + " cannot be read: " + e.getCause(), e);
    }
  }

  void remove(Predicate<String> ids) {
    for (String key : records.keys()) {
      String id = key.substring(0, key.indexOf('/'));
      if (ids.test(id)) {
        records.remove(key);
        loaded.invalidate(id);
      }
    }
  }

  private Deployment read(String id) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int part = 0, parts = 1; part < parts; part++) {
      ObjectNode record =
          records
              .get(id + "/" + part)
              .orElseThrow(
                  () ->
                      new TwoPhaseException(
                          TwoPhaseException.Reason.UNAVAILABLE,
                          "the plan has just been replaced by another; ask again"));
      parts = record.get("parts").asInt();
      bytes.write(record.get("gzip").binaryValue());
    }
    try (InputStream unzipped =
        new GZIPInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return DeploymentJson.fromJson(JSON.readTree(unzipped), app);
    }
  }
}
