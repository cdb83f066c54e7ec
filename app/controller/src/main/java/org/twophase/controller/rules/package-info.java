/**
 * From a plan to the flow rules and groups that carry it out. Everything here is a pure function;
 * {@link org.twophase.controller.rules.Pipeline} describes the tables.
 */
package org.twophase.controller.rules;
