package org.twophase.command.demo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.twophase.sandbox.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code twophase shell}. */
@Command(
    name = "shell",
    description = "Open the Karaf shell of the running demo, or run one command in it.",
    modelTransformer = ShellCommand.LeaveOptionsToKaraf.class,
    footer = "%nExample: twophase shell twophase-tunnels --json")
public final class ShellCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "COMMAND",
      description = "A command and its arguments; or, as one argument, a whole line with pipes.")
  List<String> words = new ArrayList<>();

  @Mixin RunningDemo demo = new RunningDemo();
  @Spec @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    return SandboxErrors.reported(
        () -> words.isEmpty() ? demo.node().openShell() : run(demo.node().shell()));
  }

  private int run(Shell shell) {
    Shell.Result result = shell.run(words.size() == 1 ? words.get(0) : Shell.quote(words));
    CommandLine streams = requireNonNull(spec).commandLine();
    streams.getOut().print(result.output());
    streams.getErr().print(result.errors());
    return result.status();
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
