package org.twophase.southbound;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A batch of rule changes on its way to a switch, and those of them that have failed. */
final class Batch {
  private static final Logger log = LoggerFactory.getLogger(Batch.class);

  private final FlowRuleBatchOperation operation;
  private final Set<FlowRule> failed = ConcurrentHashMap.newKeySet();

  Batch(FlowRuleBatchOperation operation) {
    this.operation = operation;
  }

  /**
   * The changes, in no set order as in stock ONOS, and then a barrier. All carry the batch's id.
   */
  List<OFMessage> messages() {
    Set<OFMessage> changes = new HashSet<>();
    for (FlowRuleBatchEntry entry : operation.getOperations()) {
      try {
        changes.add(FlowMessages.toFlowMod(entry.operator(), entry.target(), operation.id()));
      } catch (UnsupportedOperationException e) {
        log.warn("Refusing {}: {}", entry.target(), e.getMessage());
        failed.add(entry.target());
      }
    }
    List<OFMessage> messages = new ArrayList<>(changes);
    messages.add(OpenFlow13.FACTORY.buildBarrierRequest().setXid(operation.id()).build());
    return messages;
  }

  void refused(OFErrorMsg error) {
    FlowMessages.refusedRule(error)
        .ifPresent(id -> rules().filter(rule -> rule.id().value() == id).forEach(failed::add));
  }

  /** The outcome once the switch has answered the barrier. */
  CompletedBatchOperation answered() {
    return new CompletedBatchOperation(failed.isEmpty(), Set.copyOf(failed), operation.deviceId());
  }

  /** The outcome when the switch is gone or silent. */
  CompletedBatchOperation unanswered() {
    return new CompletedBatchOperation(
        false, rules().collect(Collectors.toSet()), operation.deviceId());
  }

  private Stream<FlowRule> rules() {
    return operation.getOperations().stream().map(FlowRuleBatchEntry::target);
  }
}
