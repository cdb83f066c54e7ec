/**
 * The app inside ONOS. {@link org.twophase.controller.TwoPhaseManager} wires the subpackages
 * together, in the order in which data flows: config and topology, solve, rules, install, trace.
 */
package org.twophase.controller;
