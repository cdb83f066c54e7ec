package org.twophase.controller.edge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;

/** Writes down what a router does about a packet. */
final class Deeds implements Neighbours.Actions {
  static final MacAddress ASKER = MacAddress.valueOf("02:00:00:00:00:01");

  private final Function<Ethernet, String> describeReply;
  private final StringJoiner done = new StringJoiner("; ");

  Deeds(Function<Ethernet, String> describeReply) {
    this.describeReply = describeReply;
  }

  @Override
  public void reply(Ethernet reply) {
    assertThat(reply.getDestinationMAC()).isEqualTo(ASKER);
    done.add(describeReply.apply(reply));
  }

  @Override
  public void search(IpAddress address, Set<String> routers) {
    done.add("search " + address + " at " + routers);
  }

  @Override
  public String toString() {
    return done.toString();
  }
}
