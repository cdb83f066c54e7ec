package org.twophase.sandbox.agent;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.none;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;

/**
 * Turns every bind to all addresses into a bind to loopback. ONOS has no setting for the address of
 * its OpenFlow and Atomix ports, and neither asks for a password.
 *
 * <p>It also binds port Q in place of P if the system property {@code twophase.port.P} is Q. All
 * nodes of a cluster share one setting for their OpenFlow port, and here they share an address too.
 */
final class LoopbackOnly {
  private LoopbackOnly() {}

  static void enforce(Instrumentation instrumentation) {
    // Netty's native transport would go round the JDK's sockets.
    System.setProperty("io.netty.transport.noNative", "true");
    AgentBuilder.Transformer rebind =
        (type, description, loader, module, domain) ->
            type.visit(
                Advice.to(Rebind.class).on(named("bind").and(takesArgument(2, InetAddress.class))));
    ClassFileTransformer transformer =
        new AgentBuilder.Default()
            .disableClassFormatChanges()
            .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
            .ignore(none())
            .type(named("sun.nio.ch.Net"))
            .transform(rebind)
            .installOn(instrumentation);
    boolean holds = holds();
    // The probe has loaded the one class to change, so ONOS's own load at full speed.
    instrumentation.removeTransformer(transformer);
    if (!holds) {
      System.err.println(
          "ONOS cannot be kept on loopback with Java " + Runtime.version() + "; use Java 17");
      Runtime.getRuntime().halt(1);
    }
  }

  private static boolean holds() {
    try (ServerSocketChannel probe = ServerSocketChannel.open()) {
      probe.bind(new InetSocketAddress(0));
      return probe.socket().getInetAddress().isLoopbackAddress();
    } catch (IOException e) {
      return false;
    }
  }

  /** Inlined at the start of the one method through which the JDK binds TCP and UDP sockets. */
  static final class Rebind {
    private Rebind() {}

    @Advice.OnMethodEnter
    @SuppressWarnings("UnusedVariable") // The assignments change the arguments of that method.
    static void enter(
        @Advice.Argument(value = 2, readOnly = false) InetAddress address,
        @Advice.Argument(value = 3, readOnly = false) int port) {
      if (address.isAnyLocalAddress()) {
        address = InetAddress.getLoopbackAddress();
      }
      port = Integer.getInteger("twophase.port.".concat(String.valueOf(port)), port);
    }
  }
}
