/**
 * Measures traffic from ONOS's port counters: each router's against its hose, and each link's
 * against its planned worst case. Nothing here changes a rule. Start at {@link
 * org.twophase.controller.watch.Watcher}.
 */
package org.twophase.controller.watch;
