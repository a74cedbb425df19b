package dev.quarterdeck.api;

import java.util.Map;

/** A tool whose arguments no record describes, because their schema is only known while the server runs. */
public interface JsonTool extends Tool<JsonTool.Arguments> {

    /** A call's arguments as parsed JSON: maps, lists, strings, numbers, booleans and nulls. */
    record Arguments(Map<String, Object> values) {}

    /** The JSON Schema of the arguments, which describes an object. */
    Map<String, Object> schema();

    @Override
    default Class<Arguments> arguments() {
        return Arguments.class;
    }
}
