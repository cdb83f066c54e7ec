/** The only code of the sandbox that runs in ONOS's JVM, as a Java agent outside OSGi. */
package org.twophase.sandbox.agent;
