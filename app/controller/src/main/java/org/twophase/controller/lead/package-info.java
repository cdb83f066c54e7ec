/**
 * The one node that plans, installs and repairs: how it is chosen, what it does unasked, and how
 * requests from any node reach it.
 */
package org.twophase.controller.lead;
