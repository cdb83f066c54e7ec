/** Makes verified deployments for the live network, and compares them. It changes nothing. */
package org.twophase.controller.propose;
