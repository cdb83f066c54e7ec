package org.twophase.rest;

import java.util.Set;
import javax.ws.rs.ForbiddenException;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.ContainerResponseContext;
import javax.ws.rs.container.ContainerResponseFilter;
import javax.ws.rs.container.PreMatching;
import javax.ws.rs.core.HttpHeaders;

/**
 * Asks for roles as ONOS's own routes do: viewer for every request, and admin too for a change. It
 * also keeps other sites from using the password that a browser has remembered.
 */
@PreMatching
public final class AccessFilter implements ContainerRequestFilter, ContainerResponseFilter {
  private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");

  @Override
  public void filter(ContainerRequestContext request) {
    requireRole(request, "viewer");
    if (!READING.contains(request.getMethod())) {
      requireRole(request, "admin");
      if (isFromAnotherSite(request)) {
        throw new ForbiddenException(
            "a page of another site may not change anything; use one that ONOS serves, or curl");
      }
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    response.getHeaders().putSingle("X-Content-Type-Options", "nosniff");
    response.getHeaders().putSingle("X-Frame-Options", "DENY");
    response.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
  }

  private static void requireRole(ContainerRequestContext request, String role) {
    if (!request.getSecurityContext().isUserInRole(role)) {
      throw new ForbiddenException(
          "this request needs the role " + role + "; log in as a user who has it");
    }
  }

  /**
   * A page can neither set nor suppress these headers, and other clients send neither. Browsers
   * send the first only over HTTPS and to localhost, and the second with every change.
   */
  private static boolean isFromAnotherSite(ContainerRequestContext request) {
    String site = request.getHeaderString("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin");
    }
    String origin = request.getHeaderString("Origin");
    String host = request.getHeaderString(HttpHeaders.HOST);
    return origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host);
  }
}
