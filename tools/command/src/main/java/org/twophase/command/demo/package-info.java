/**
 * The demo: a network laid out on switches, under a sandboxed ONOS that runs the app.
 *
 * <p>{@code Layout} numbers the devices, ports and addresses. {@code Testbed} does to ONOS what an
 * operator would. {@code Switches} are simulated, or Mininet's. {@code Outcome} is what came of it.
 */
package org.twophase.command.demo;
