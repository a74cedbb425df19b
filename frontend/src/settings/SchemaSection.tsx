import type { ReactNode } from "react";
import type { PropertySchema, SettingsSection } from "../api/documents";
import { CheckField, JsonField, LinesField, NumberField, SelectField, TextField } from "../ui/fields";
import { humanise } from "../ui/format";
import { ListField } from "./ListField";
import { SecretField } from "./SecretField";
import { Section } from "./Section";

const SECRET = /(^|_)(token|api_key|password|secret)$/;

interface SchemaSectionProps {
  section: SettingsSection;
  value: unknown;
  onChange: (value: unknown) => void;
  children?: ReactNode;
}

/** A module's settings, drawn from their schema. An empty field leaves its key out, so the default applies. */
export function SchemaSection({ section, value, onChange, children }: SchemaSectionProps) {
  return (
    <Section title={section.title}>
      {children}
      <Properties
        path={section.key}
        schema={section.schema}
        fallback={section.defaults}
        value={value}
        onChange={onChange}
      />
    </Section>
  );
}

const entriesOf = (value: unknown): Record<string, unknown> =>
  typeof value === "object" ? { ...value } : {};

function Properties({ path, schema, fallback, value, onChange }: Omit<SchemaFieldProps, "name">) {
  const [values, defaults] = [entriesOf(value), entriesOf(fallback)];
  return Object.entries(schema.properties ?? {}).map(([name, property]) => (
    <SchemaField
      key={name}
      name={name}
      path={`${path}.${name}`}
      schema={property}
      fallback={defaults[name] ?? undefined}
      value={values[name] ?? undefined}
      onChange={(next) => onChange({ ...values, [name]: next })}
    />
  ));
}

interface SchemaFieldProps {
  name: string;
  path: string;
  schema: PropertySchema;
  fallback: unknown;
  value: unknown;
  onChange: (value: unknown) => void;
}

function SchemaField({ name, path, schema, fallback, value, onChange }: SchemaFieldProps) {
  const common = {
    label: humanise(name).replace(/ mb$/, " (MB)"),
    hint: schema.description,
    path,
    onChange,
  };
  const type = [schema.type].flat().find((each) => each !== "null");
  const placeholder = String(fallback ?? "");
  const text = { value: String(value ?? ""), onChange: (typed: string) => onChange(typed || undefined) };

  if (type === "string" && schema.enum) {
    const options = schema.enum.filter((option) => typeof option === "string");
    return (
      <SelectField
        {...common}
        {...text}
        options={options}
        blank={placeholder ? `Default (${placeholder})` : "None"}
      />
    );
  }
  if (type === "array" && schema.items?.type === "string") {
    return (
      <LinesField
        {...common}
        value={Array.isArray(value) ? value : undefined}
        placeholder={Array.isArray(fallback) ? fallback.join("\n") : ""}
      />
    );
  }
  if (type === "array" && schema.items?.properties) {
    const items = schema.items;
    return (
      <ListField {...common} value={Array.isArray(value ?? fallback) ? [value ?? fallback].flat() : []}>
        {(item, replace, position) => (
          <Properties
            path={`${path}[${position}]`}
            schema={items}
            fallback={{}}
            value={item}
            onChange={replace}
          />
        )}
      </ListField>
    );
  }
  if (schema.properties) {
    return (
      <fieldset className="card padded stack settings-group" aria-label={common.label}>
        <h4>{common.label}</h4>
        <Properties path={path} schema={schema} fallback={fallback} value={value} onChange={onChange} />
      </fieldset>
    );
  }
  switch (type) {
    case "boolean":
      return <CheckField {...common} value={(value ?? fallback) === true} />;
    case "integer":
    case "number": {
      const number = typeof value === "number" ? value : undefined;
      return (
        <NumberField
          {...common}
          value={number}
          placeholder={placeholder}
          step={type === "integer" ? 1 : "any"}
        />
      );
    }
    case "string":
      return SECRET.test(name) ? (
        <SecretField {...common} {...text} />
      ) : (
        <TextField {...common} {...text} placeholder={placeholder} />
      );
    default:
      return <JsonField {...common} value={value} />;
  }
}
