-- A stored format: once released, this file never changes. Add a migration instead.

INSERT INTO ercs_store VALUES (1, lower(hex(randomblob(16))), 0, '');

-- INSERT OR REPLACE deletes without firing a delete trigger, so it needs one of its own.
CREATE TRIGGER ercs_audit_no_update BEFORE UPDATE ON ercs_audit
BEGIN
    SELECT RAISE(ABORT, 'ercs_audit is append-only');
END;

CREATE TRIGGER ercs_audit_no_delete BEFORE DELETE ON ercs_audit
BEGIN
    SELECT RAISE(ABORT, 'ercs_audit is append-only');
END;

CREATE TRIGGER ercs_audit_no_replace BEFORE INSERT ON ercs_audit
WHEN EXISTS (SELECT 1 FROM ercs_audit WHERE id = NEW.id)
BEGIN
    SELECT RAISE(ABORT, 'ercs_audit is append-only');
END;

CREATE TRIGGER ercs_version_no_update BEFORE UPDATE ON ercs_version
BEGIN
    SELECT RAISE(ABORT, 'ercs_version is append-only');
END;

CREATE TRIGGER ercs_version_no_delete BEFORE DELETE ON ercs_version
BEGIN
    SELECT RAISE(ABORT, 'ercs_version is append-only');
END;

CREATE TRIGGER ercs_version_no_replace BEFORE INSERT ON ercs_version
WHEN EXISTS (SELECT 1 FROM ercs_version WHERE id = NEW.id OR (name = NEW.name AND version = NEW.version))
BEGIN
    SELECT RAISE(ABORT, 'ercs_version is append-only');
END;

CREATE TRIGGER ercs_decision_no_update BEFORE UPDATE ON ercs_decision
BEGIN
    SELECT RAISE(ABORT, 'ercs_decision is append-only');
END;

CREATE TRIGGER ercs_decision_no_delete BEFORE DELETE ON ercs_decision
BEGIN
    SELECT RAISE(ABORT, 'ercs_decision is append-only');
END;

CREATE TRIGGER ercs_decision_no_replace BEFORE INSERT ON ercs_decision
WHEN EXISTS (SELECT 1 FROM ercs_decision WHERE version_id = NEW.version_id AND (decision = NEW.decision OR NEW.decision <> 'WITHDRAWN'))
BEGIN
    SELECT RAISE(ABORT, 'ercs_decision is append-only');
END;
