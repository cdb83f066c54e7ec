package org.twophase.controller.solve;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twophase.api.TwoPhaseException;
import org.twophase.network.Network;
import org.twophase.solve.SolveOptions;

class ChildSolverTest {
  @Test
  void aChildThatDiesIsAnErrorAndNoMore(@TempDir Path folder) throws Exception {
    ChildSolver solver =
        new ChildSolver(
            Files.writeString(folder.resolve("solver.jar"), "not a jar").toUri().toURL());

    assertThatThrownBy(
            () ->
                solver.solve(
                    Network.of(Map.of(), List.of()),
                    SolveOptions.defaults(),
                    Optional.empty(),
                    step -> {}))
        .isInstanceOf(TwoPhaseException.class)
        .hasMessageContaining("the solver ended with status 1");
  }
}
