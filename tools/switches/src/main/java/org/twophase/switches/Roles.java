package org.twophase.switches;

import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_EQUAL;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_MASTER;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_NOCHANGE;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_SLAVE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFRoleRequest;
import org.projectfloodlight.openflow.protocol.OFRoleRequestFailedCode;
import org.projectfloodlight.openflow.types.U64;

/** The controllers that one switch is connected to, and the OpenFlow 1.3 role of each. */
final class Roles {
  private final Map<Session, OFControllerRole> roles = new LinkedHashMap<>();
  private @Nullable U64 generation;

  void join(Session session) {
    roles.put(session, ROLE_EQUAL);
  }

  void leave(Session session) {
    roles.remove(session);
  }

  List<Session> sessions() {
    return List.copyOf(roles.keySet());
  }

  OFControllerRole of(Session session) {
    return roles.getOrDefault(session, ROLE_EQUAL);
  }

  /** A new master makes a slave of the old one, which is not told. Returns the reply. */
  OFMessage change(Session session, OFRoleRequest request) throws Refusal {
    OFControllerRole wanted = request.getRole();
    if (wanted == ROLE_MASTER || wanted == ROLE_SLAVE) {
      // Generations wrap round, so they are compared by the sign of their difference.
      if (generation != null && request.getGenerationId().getValue() - generation.getValue() < 0) {
        throw new Refusal(OFRoleRequestFailedCode.STALE);
      }
      generation = request.getGenerationId();
    }
    if (wanted == ROLE_MASTER) {
      roles.replaceAll((other, role) -> role == ROLE_MASTER ? ROLE_SLAVE : role);
    }
    if (wanted != ROLE_NOCHANGE) {
      roles.put(session, wanted);
    }
    return Messages.FACTORY
        .buildRoleReply()
        .setXid(request.getXid())
        .setRole(of(session))
        .setGenerationId(generation == null ? U64.NO_MASK : generation)
        .build();
  }

  /** Forgets the generation, as at a loss of power. */
  void reset() {
    generation = null;
  }
}
