package org.twophase.controller.store;

import java.util.HashMap;
import java.util.Map;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.ConsistentMapBuilder;
import org.onosproject.store.service.TestStorageService;

/** ONOS's own test maps, shared by name as the nodes of a cluster share the real ones. */
final class SharedStorage extends TestStorageService {
  private final Map<String, ConsistentMap<?, ?>> maps = new HashMap<>();

  @SuppressWarnings("unchecked")
  <K, V> ConsistentMap<K, V> map(String name) {
    return (ConsistentMap<K, V>)
        maps.computeIfAbsent(
            name, unused -> super.<K, V>consistentMapBuilder().withName(name).build());
  }

  @Override
  public <K, V> ConsistentMapBuilder<K, V> consistentMapBuilder() {
    return new ConsistentMapBuilder<>() {
      @Override
      public ConsistentMap<K, V> build() {
        return map(name());
      }

      @Override
      public AsyncConsistentMap<K, V> buildAsyncMap() {
        throw new UnsupportedOperationException();
      }
    };
  }
}
