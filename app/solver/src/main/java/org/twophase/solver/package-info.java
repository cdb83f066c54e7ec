/** The program that the controller runs for each solve. It is no interface for anyone else. */
package org.twophase.solver;
