/**
 * Follows packets through flow rules and groups as a switch would, knowing nothing of the plan that
 * they came from. What the app says of installed rules comes from here.
 */
package org.twophase.controller.trace;
