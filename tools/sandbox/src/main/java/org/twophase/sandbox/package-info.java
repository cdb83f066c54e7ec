/**
 * A throwaway ONOS: real Karaf and the real ONOS core, booted offline and without root.
 *
 * <p>{@link org.twophase.sandbox.Sandbox} starts and stops it. It is driven as a user drives ONOS,
 * through {@link org.twophase.sandbox.Rest} and {@link org.twophase.sandbox.Shell}.
 */
package org.twophase.sandbox;
