package org.twophase.rest;

import org.onlab.rest.BaseResource;
import org.twophase.api.TwoPhaseService;

/** Some routes. Each request looks the service up anew, so none outlives a restart of it. */
abstract class Resource extends BaseResource {
  final TwoPhaseService service() {
    return get(TwoPhaseService.class);
  }
}
