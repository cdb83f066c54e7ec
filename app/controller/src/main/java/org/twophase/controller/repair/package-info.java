/** Notices what is down, and turns the ingresses away from it with groups compiled beforehand. */
package org.twophase.controller.repair;
