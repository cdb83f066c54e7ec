/**
 * Brings ONOS's intents, groups and flow rules in line with compiled rules, and reads them back.
 */
package org.twophase.controller.install;
