package org.twophase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.Principal;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Set;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.GroupPrincipal;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.junit.jupiter.api.Test;
import org.twophase.api.TwoPhaseService;

class RoleTest {
  @Test
  void aCommandThatDoesNotSayWhatItDoesIsForAdmins() {
    assertThatThrownBy(() -> runAs(new Unsaid(), new RolePrincipal("viewer")))
        .hasStackTraceContaining("needs the role admin");
  }

  @Test
  void aUserOrGroupCalledAdminIsNoAdmin() {
    assertThatThrownBy(
            () -> runAs(new Unsaid(), new UserPrincipal("admin"), new GroupPrincipal("admin")))
        .hasStackTraceContaining("needs the role admin");
  }

  @Test
  void readingNeedsARoleToo() {
    assertThatThrownBy(() -> runAs(new StatusCommand(), new RolePrincipal("ssh")))
        .hasStackTraceContaining("needs the role viewer");
  }

  @Test
  void aThreadWithNoUserHasNoRole() {
    assertThat(Role.values()).noneMatch(Role::isHeld);
  }

  private static void runAs(TwoPhaseCommand<?> command, Principal... principals) throws Exception {
    Subject.doAs(
        new Subject(true, Set.of(principals), Set.of(), Set.of()),
        (PrivilegedExceptionAction<Void>)
            () -> {
              command.doExecute();
              return null;
            });
  }

  private static final class Unsaid extends TwoPhaseCommand<String> {
    @Override
    String ask(TwoPhaseService service) {
      throw new AssertionError("it ran");
    }

    @Override
    JsonNode json(String answer) {
      throw new AssertionError("it ran");
    }

    @Override
    List<String> text(String answer) {
      throw new AssertionError("it ran");
    }
  }
}
