package org.twophase.sandbox.storage;

import io.atomix.core.Atomix;
import io.atomix.protocols.raft.partition.RaftPartitionGroup;
import java.io.File;

/** An Atomix node that holds the Raft partitions in which ONOS's nodes keep their stores. */
public final class StorageMain {
  private StorageMain() {}

  /** Takes the cluster's name, and this node's id, host and port. Its data go where it runs. */
  public static void main(String[] arguments) throws InterruptedException {
    String id = arguments[1];
    Atomix.builder()
        .withClusterId(arguments[0])
        .withMemberId(id)
        .withHost(arguments[2])
        .withPort(Integer.parseInt(arguments[3]))
        .withManagementGroup(partition("system", id))
        .withPartitionGroups(partition("raft", id))
        .build()
        .start()
        .join();
    Thread.currentThread().join();
  }

  private static RaftPartitionGroup partition(String name, String member) {
    return RaftPartitionGroup.builder(name)
        .withNumPartitions(1)
        .withMembers(member)
        .withDataDirectory(new File(name))
        .build();
  }
}
