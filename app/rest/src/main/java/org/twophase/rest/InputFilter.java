package org.twophase.rest;

import static java.util.stream.Collectors.toList;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.ws.rs.BadRequestException;
import javax.ws.rs.ClientErrorException;
import javax.ws.rs.Consumes;
import javax.ws.rs.QueryParam;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.DynamicFeature;
import javax.ws.rs.container.PreMatching;
import javax.ws.rs.container.ResourceInfo;
import javax.ws.rs.core.FeatureContext;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;

/**
 * Refuses a body that is too large, and any input that a route would ignore: a misspelt parameter
 * must not roll back to another plan than was meant.
 */
@PreMatching
public final class InputFilter implements ContainerRequestFilter, DynamicFeature {
  private static final int MAX_BODY_BYTES = 1 << 20;

  /**
   * A body is JSON whatever it is called. Jersey would refuse curl's default type, and any type at
   * all on a route that takes no body.
   */
  @Override
  public void filter(ContainerRequestContext request) {
    request.getHeaders().remove(HttpHeaders.CONTENT_TYPE);
  }

  @Override
  public void configure(ResourceInfo resource, FeatureContext filters) {
    filters.register(new ForRoute(resource.getResourceMethod()));
  }

  private static final class ForRoute implements ContainerRequestFilter {
    private final List<String> parameters;
    private final boolean takesBody;

    ForRoute(Method route) {
      parameters =
          Stream.of(route.getParameters())
              .map(parameter -> parameter.getAnnotation(QueryParam.class))
              .filter(Objects::nonNull)
              .map(QueryParam::value)
              .collect(toList());
      takesBody = route.isAnnotationPresent(Consumes.class);
    }

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
      // A chunked body states no length, so only reading tells.
      byte[] body = request.getEntityStream().readNBytes(MAX_BODY_BYTES + 1);
      if (body.length > MAX_BODY_BYTES) {
        throw new ClientErrorException(
            "the body is larger than the limit of 1 MiB; check that it is the right file",
            Response.Status.REQUEST_ENTITY_TOO_LARGE);
      }
      if (body.length > 0 && !takesBody) {
        throw new BadRequestException("this route takes no body; it takes " + known());
      }
      request.setEntityStream(new ByteArrayInputStream(body));
      request.getUriInfo().getQueryParameters().forEach(this::check);
    }

    private void check(String parameter, List<String> values) {
      if (!parameters.contains(parameter)) {
        throw new BadRequestException(
            "this route has no parameter \"" + parameter + "\"; it takes " + known());
      }
      if (values.size() > 1) {
        throw new BadRequestException("the parameter " + parameter + " is repeated; give it once");
      }
    }

    private String known() {
      return parameters.isEmpty()
          ? "no parameters"
          : String.join(", ", parameters) + " in the query";
    }
  }
}
