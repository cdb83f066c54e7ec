package org.twophase.switches;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.function.Function;
import org.projectfloodlight.openflow.protocol.OFBadActionCode;
import org.projectfloodlight.openflow.protocol.OFBadInstructionCode;
import org.projectfloodlight.openflow.protocol.OFBadMatchCode;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.OFGroupModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortModFailedCode;
import org.projectfloodlight.openflow.protocol.OFRoleRequestFailedCode;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.errormsg.OFErrorMsgs;
import org.projectfloodlight.openflow.types.OFErrorCauseData;

/** A switch's refusal of a request, with the OpenFlow error that says why. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;
  private static final OFErrorMsgs ERRORS = Messages.FACTORY.errorMsgs();

  /** All of the request that the specification obliges a switch to quote. */
  private static final int QUOTED_BYTES = 64;

  private final transient Function<OFErrorCauseData, OFErrorMsg.Builder> error;

  private Refusal(Enum<?> code, Function<OFErrorCauseData, OFErrorMsg.Builder> error) {
    super(code.name(), null, false, false);
    this.error = error;
  }

  Refusal(OFBadRequestCode code) {
    this(code, ERRORS.buildBadRequestErrorMsg().setCode(code)::setData);
  }

  Refusal(OFBadMatchCode code) {
    this(code, ERRORS.buildBadMatchErrorMsg().setCode(code)::setData);
  }

  Refusal(OFBadActionCode code) {
    this(code, ERRORS.buildBadActionErrorMsg().setCode(code)::setData);
  }

  Refusal(OFBadInstructionCode code) {
    this(code, ERRORS.buildBadInstructionErrorMsg().setCode(code)::setData);
  }

  Refusal(OFFlowModFailedCode code) {
    this(code, ERRORS.buildFlowModFailedErrorMsg().setCode(code)::setData);
  }

  Refusal(OFGroupModFailedCode code) {
    this(code, ERRORS.buildGroupModFailedErrorMsg().setCode(code)::setData);
  }

  Refusal(OFPortModFailedCode code) {
    this(code, ERRORS.buildPortModFailedErrorMsg().setCode(code)::setData);
  }

  Refusal(OFRoleRequestFailedCode code) {
    this(code, ERRORS.buildRoleRequestFailedErrorMsg().setCode(code)::setData);
  }

  /** The error message for a request as it came off the wire. */
  OFMessage answering(ByteBuf request) {
    byte[] quoted = ByteBufUtil.getBytes(request, 0, Math.min(QUOTED_BYTES, request.writerIndex()));
    return error
        .apply(OFErrorCauseData.of(quoted, OFVersion.OF_13))
        .setXid(request.getUnsignedInt(Messages.XID_OFFSET))
        .build();
  }
}
