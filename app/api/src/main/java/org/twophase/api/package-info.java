/**
 * What other ONOS applications, and the shell's commands, program against. Start at {@link
 * org.twophase.api.TwoPhaseService}.
 */
package org.twophase.api;
