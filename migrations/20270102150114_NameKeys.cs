using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Stores a key beside each name, by which B-2 sorts before B-10.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102150114_NameKeys")]
internal sealed class NameKeys : Migration
{
    // The function must give the same bytes as NaturalOrder.Key. PostgreSQL can normalise only in UTF-8.
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            CREATE FUNCTION natural_order(name text) RETURNS bytea
            LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
            DECLARE
                folded text COLLATE "C" := name;
                part text COLLATE "C";
                parts text[] := '{}';
            BEGIN
                IF getdatabaseencoding() = 'UTF8' THEN
                    folded := normalize(name, NFKC);
                END IF;
                folded := regexp_replace(lower(folded), '[0-9]+', ' \& ', 'g');
                FOREACH part IN ARRAY regexp_split_to_array(folded, '[\x01-/:-`{-\x7F\u2010-\u2015\u2212\u30FC]+') LOOP
                    CONTINUE WHEN part = '';
                    IF part < ':' THEN
                        part := ltrim(part, '0');
                        part := lpad(least(length(part), 99)::text, 2, '0') || part;
                    END IF;
                    parts := parts || part;
                END LOOP;
                RETURN convert_to(array_to_string(parts, ' ') || chr(1) || name, 'UTF8');
            END $$;

            ALTER TABLE projects ADD COLUMN code_key bytea GENERATED ALWAYS AS (natural_order(code)) STORED;
            ALTER TABLE boreholes ADD COLUMN name_key bytea GENERATED ALWAYS AS (natural_order(name)) STORED;
            ALTER TABLE samples ADD COLUMN reference_key bytea GENERATED ALWAYS AS (natural_order(reference)) STORED;
            ALTER TABLE specimens ADD COLUMN name_key bytea GENERATED ALWAYS AS (natural_order(name)) STORED;
            ALTER TABLE series ADD COLUMN name_key bytea GENERATED ALWAYS AS (natural_order(name)) STORED;
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql("DROP FUNCTION natural_order CASCADE;");
}
