/**
 * Simulated OpenFlow 1.3 switches, which ONOS cannot tell from real ones by talking to them.
 *
 * <p>They keep rules and groups, refuse what Open vSwitch refuses, and carry LLDP and ARP between
 * the controller, their cables and their hosts. They carry no other traffic. All state belongs to
 * one thread, which {@link org.twophase.switches.SimulatedNetwork} owns.
 */
package org.twophase.switches;
