/** The app's part of ONOS's network configuration: read, checked, and turned into values. */
package org.twophase.controller.config;
