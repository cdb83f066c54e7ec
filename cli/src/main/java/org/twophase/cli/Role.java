package org.twophase.cli;

import java.security.AccessController;
import java.util.Locale;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.twophase.api.TwoPhaseException;

/**
 * A role of Karaf's users.
 *
 * <p>Karaf keeps one access list for each scope of commands, and lets anyone run a command that is
 * not on it. The list for our scope is ONOS's own file, so the commands check for themselves.
 */
enum Role {
  VIEWER,
  ADMIN;

  /** Whether the user who runs this thread's command has it. */
  boolean isHeld() {
    Subject user = Subject.getSubject(AccessController.getContext());
    return user != null
        && user.getPrincipals(RolePrincipal.class).stream()
            .anyMatch(role -> role.getName().equals(label()));
  }

  void require() {
    if (!isHeld()) {
      throw new TwoPhaseException(
          "this command needs the role " + label() + "; log in as a user who has it");
    }
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
