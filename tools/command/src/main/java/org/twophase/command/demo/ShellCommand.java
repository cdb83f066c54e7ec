package org.twophase.command.demo;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.twophase.command.Failure;
import org.twophase.format.BadInputException;
import org.twophase.sandbox.Node;
import org.twophase.sandbox.Sandbox;
import org.twophase.sandbox.SandboxException;
import org.twophase.sandbox.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code twophase shell}. */
@Command(
    name = "shell",
    description = "Open the Karaf shell of the running demo, or run one command in it.",
    modelTransformer = ShellCommand.LeaveOptionsToKaraf.class,
    footer = "%nExample: twophase shell twophase-tunnels --json")
public final class ShellCommand implements Callable<Integer> {
  @Option(
      names = "--demo",
      paramLabel = "PID",
      description = "The process id of the demo, if several are running.")
  @Nullable Long demo;

  @Parameters(
      paramLabel = "COMMAND",
      description = "A command and its arguments; or, as one argument, a whole line with pipes.")
  List<String> words = new ArrayList<>();

  @Spec @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    try {
      Node node = choose(Sandbox.running());
      return words.isEmpty() ? node.openShell() : run(node.shell());
    } catch (SandboxException e) {
      throw new Failure(Failure.NOT_MET, String.valueOf(e.getMessage()), e);
    }
  }

  private int run(Shell shell) {
    Shell.Result result = shell.run(words.size() == 1 ? words.get(0) : Shell.quote(words));
    CommandLine streams = requireNonNull(spec).commandLine();
    streams.getOut().print(result.output());
    streams.getErr().print(result.errors());
    return result.status();
  }

  private Node choose(Map<Long, Node> running) {
    if (running.isEmpty()) {
      throw new BadInputException(
          "no demo is running for this user; start one with twophase demo, or use sudo for one"
              + " that root started");
    }
    if (demo == null && running.size() == 1) {
      return Iterables.getOnlyElement(running.values());
    }
    Node node = demo == null ? null : running.get(demo);
    if (node == null) {
      throw new BadInputException(
          "the demos that are running are " + running.keySet() + "; choose one with --demo PID");
    }
    return node;
  }

  /** Everything from the first word of the command on is Karaf's, options too. */
  static final class LeaveOptionsToKaraf implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.parser().stopAtPositional(true);
      return command;
    }
  }
}
