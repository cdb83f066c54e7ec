/**
 * The sandbox's stand-in for ONOS's OpenFlow 1.3, LLDP and host providers, and the provider and
 * driver of its simulated ROADMs.
 *
 * <p>An app that works here has to work on the stock providers, so these are no kinder: they poll
 * as seldom, report the same errors and no more, and refuse what they do not translate. The
 * components ({@code *Provider}) only wire; the translations are pure functions.
 */
package org.twophase.southbound;
