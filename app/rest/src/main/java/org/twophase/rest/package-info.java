/**
 * The service over HTTP, at {@code /onos/twophase}. {@code openapi.json} describes the routes. The
 * classes are public only because Jersey needs that; the bundle exports none.
 */
package org.twophase.rest;
