package org.twophase.rest;

import com.google.common.io.Resources;
import java.io.IOException;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.Produces;
import javax.ws.rs.core.MediaType;

/** The OpenAPI description of all routes. */
@Path("openapi.json")
@Produces(MediaType.APPLICATION_JSON)
public final class DescriptionResource {
  @GET
  public byte[] read() throws IOException {
    return Resources.toByteArray(Resources.getResource(DescriptionResource.class, "openapi.json"));
  }
}
