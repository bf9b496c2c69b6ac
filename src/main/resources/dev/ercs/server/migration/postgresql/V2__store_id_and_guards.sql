-- A stored format: once released, this file never changes. Add a migration instead.

INSERT INTO ercs_store VALUES (1, replace(gen_random_uuid()::text, '-', ''), 0, '');

CREATE FUNCTION ercs_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END
$$;

CREATE TRIGGER ercs_audit_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ercs_audit
    FOR EACH STATEMENT EXECUTE FUNCTION ercs_refuse_change();

CREATE TRIGGER ercs_version_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ercs_version
    FOR EACH STATEMENT EXECUTE FUNCTION ercs_refuse_change();

CREATE TRIGGER ercs_decision_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ercs_decision
    FOR EACH STATEMENT EXECUTE FUNCTION ercs_refuse_change();
