package org.twophase.api;

import org.onosproject.event.EventListener;

/** Hears the app's events, on ONOS's event thread. */
public interface TwoPhaseListener extends EventListener<TwoPhaseEvent> {}
