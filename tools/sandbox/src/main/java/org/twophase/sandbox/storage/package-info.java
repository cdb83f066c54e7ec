/** The program of a cluster's storage node, which runs in a JVM of its own. */
package org.twophase.sandbox.storage;
