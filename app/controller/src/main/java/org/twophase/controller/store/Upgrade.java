package org.twophase.controller.store;

/**
 * Whether the app is being deactivated only to be replaced. ONOS cannot tell: to it, an upgrade is
 * a removal and an installation.
 */
public final class Upgrade {
  private static final String KEY = "upgrade";

  private final Records records;

  Upgrade(Records records) {
    this.records = records;
  }

  public boolean isExpected() {
    return records.get(KEY).isPresent();
  }

  public void expect(boolean expected) {
    if (expected) {
      records.put(KEY, Records.object().put("begun", false));
    } else {
      records.remove(KEY);
    }
  }

  /** To be told of a deactivation; says whether it is for an upgrade. */
  public boolean begin() {
    return records.update(KEY, record -> record.put("begun", true)).isPresent();
  }

  /** To be told of an activation. A mere restart before the upgrade leaves it expected. */
  public void end() {
    if (records.get(KEY).filter(record -> record.get("begun").asBoolean()).isPresent()) {
      records.remove(KEY);
    }
  }
}
