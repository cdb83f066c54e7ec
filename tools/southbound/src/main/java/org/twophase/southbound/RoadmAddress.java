package org.twophase.southbound;

/** Where the simulated ROADMs are, as set in Karaf's configuration {@value #PID}. */
@interface RoadmAddress {
  String PID = "org.twophase.roadms";

  /** Their management port on loopback, or 0 in a sandbox that has none. */
  int port() default 0;
}
