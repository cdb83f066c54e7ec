/**
 * Simulated OpenFlow 1.3 switches, which connect to ONOS as real ones do.
 *
 * <p>They keep rules and groups, and carry LLDP and ARP between the controller, their cables and
 * their hosts. They carry no other traffic. They refuse what the specification lets a switch
 * refuse, which is more than Open vSwitch does: it accepts a bucket that names a missing group, and
 * a loop of groups.
 *
 * <p>All state belongs to one thread, which {@link org.twophase.switches.SimulatedNetwork} owns.
 */
package org.twophase.switches;
