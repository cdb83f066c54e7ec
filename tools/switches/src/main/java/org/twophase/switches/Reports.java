package org.twophase.switches;

import static org.twophase.switches.Messages.FACTORY;
import static org.twophase.switches.Messages.multipart;

import java.util.List;
import java.util.Set;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFCapabilities;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFStatsRequest;

/** What a switch tells a controller about itself. Each report is whole: filters are ignored. */
final class Reports {
  private static final short TABLES = 254;

  private Reports() {}

  static OFMessage features(Datapath datapath, long xid) {
    return FACTORY
        .buildFeaturesReply()
        .setXid(xid)
        .setDatapathId(datapath.dpid())
        .setNTables(TABLES)
        .setCapabilities(
            Set.of(
                OFCapabilities.FLOW_STATS, OFCapabilities.PORT_STATS, OFCapabilities.GROUP_STATS))
        .build();
  }

  static List<OFMessage> answer(Datapath datapath, OFStatsRequest<?> request) throws Refusal {
    long xid = request.getXid();
    return switch (request.getStatsType()) {
      case DESC ->
          List.of(
              FACTORY
                  .buildDescStatsReply()
                  .setXid(xid)
                  .setMfrDesc("twophase")
                  .setHwDesc("simulated switch")
                  .setSwDesc("1")
                  .setSerialNum(datapath.dpid().toString())
                  .setDpDesc("")
                  .build());
      case PORT_DESC ->
          multipart(
              xid,
              datapath.ports().stream().map(Port::description).toList(),
              part -> FACTORY.buildPortDescStatsReply().setEntries(part));
      case PORT ->
          multipart(
              xid,
              datapath.ports().stream().map(Port::counters).toList(),
              part -> FACTORY.buildPortStatsReply().setEntries(part));
      case FLOW ->
          multipart(
              xid,
              datapath.tables().all().stream().map(Rule::description).toList(),
              part -> FACTORY.buildFlowStatsReply().setEntries(part));
      case GROUP_DESC ->
          multipart(
              xid,
              datapath.groups().descriptions(),
              part -> FACTORY.buildGroupDescStatsReply().setEntries(part));
      case GROUP ->
          multipart(
              xid,
              datapath.groups().counters(datapath.tables().all()),
              part -> FACTORY.buildGroupStatsReply().setEntries(part));
      case METER_FEATURES ->
          List.of(
              FACTORY
                  .buildMeterFeaturesStatsReply()
                  .setXid(xid)
                  .setFeatures(FACTORY.buildMeterFeatures().build())
                  .build());
      default -> throw new Refusal(OFBadRequestCode.BAD_STAT);
    };
  }
}
