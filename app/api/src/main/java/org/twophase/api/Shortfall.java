package org.twophase.api;

/** What to do with a plan whose throughput is below 1, so that it cannot carry the hoses. */
public enum Shortfall {
  /** Refuse it, if the hoses were configured. Assumed ones promise nothing. */
  REFUSE,
  /** Install it all the same, as {@code --force} does. */
  ACCEPT
}
