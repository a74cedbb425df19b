package dev.quarterdeck.center.project;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A project's colour. It is a name, so that the page can choose a shade for each theme. */
public enum ProjectColor {
    @JsonProperty("blue")
    BLUE,
    @JsonProperty("teal")
    TEAL,
    @JsonProperty("green")
    GREEN,
    @JsonProperty("yellow")
    YELLOW,
    @JsonProperty("orange")
    ORANGE,
    @JsonProperty("red")
    RED,
    @JsonProperty("pink")
    PINK,
    @JsonProperty("purple")
    PURPLE
}
