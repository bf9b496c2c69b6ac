package dev.ercs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.LoadOptions;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Edits a copy of the shipped rule set as a maintainer would, in real workbooks. Edits go to the ERCS workbook until
 * {@link #erc()} is called. A change to a decision table costs a compile of some seconds; a label or a version does not.
 */
public final class Amendment {
    public static final String ERCS = "decision-tables/ercs.drl.xlsx";
    public static final String ERC = "decision-tables/erc.drl.xlsx";
    public static final String SIRA = "decision-tables/sira.drl.xlsx";
    public static final String ICAO = "decision-tables/icao.drl.xlsx";

    private final Map<String, XSSFWorkbook> open = new HashMap<>();
    private RuleFiles files;
    private String current = ERCS;

    public Amendment() {
        this(Shipped.files());
    }

    public Amendment(RuleFiles files) {
        this.files = files;
    }

    /** Returns Montenegro's two differing values, as the rule set {@code me}. */
    public static Amendment montenegro() {
        return new Amendment().asMontenegro();
    }

    public Amendment asMontenegro() {
        return manifest("me", "1.0.0", "2024-01-01").value("S", 0, 5000000).value("I", 5, 0.01);
    }

    public Amendment erc() {
        current = ERC;
        return this;
    }

    /** Sends the edits that follow to another workbook. */
    public Amendment in(String path) {
        current = path;
        return this;
    }

    public XSSFWorkbook workbook() {
        return open.computeIfAbsent(current, path -> WorkbookFile.open(files.bytes(path), path));
    }

    public XSSFSheet sheet(String name) {
        return workbook().getSheet(name);
    }

    public XSSFCell cell(String sheet, String address) {
        CellReference at = new CellReference(address);
        XSSFRow row = sheet(sheet).getRow(at.getRow()) == null
                ? sheet(sheet).createRow(at.getRow())
                : sheet(sheet).getRow(at.getRow());
        return row.getCell(at.getCol()) == null ? row.createCell(at.getCol()) : row.getCell(at.getCol());
    }

    /** Types into a cell: a number, a formula that starts with =, text, or null to clear it. */
    public Amendment set(String sheet, String address, Object value) {
        XSSFCell cell = cell(sheet, address);
        cell.setBlank();
        if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof String text && text.startsWith("=")) {
            cell.setCellFormula(text.substring(1));
        } else if (value != null) {
            cell.setCellValue(value.toString());
        }
        return this;
    }

    /** Writes a formula as Excel would, whether POI can parse it or not, with the result that was saved or null. */
    public Amendment formula(String sheet, String address, String formula, Object saved) {
        if (sheet(sheet) == null) {
            workbook().createSheet(sheet);
        }
        set(sheet, address, saved).cell(sheet, address).getCTCell().addNewF().setStringValue(formula);
        return this;
    }

    /** Returns the number of the row whose first cells read as given. */
    public int row(String sheet, Object... first) {
        DataFormatter shown = new DataFormatter(Locale.ROOT);
        for (var row : sheet(sheet)) {
            if (IntStream.range(0, first.length)
                    .allMatch(i -> shown.formatCellValue(row.getCell(i)).equals(first[i].toString()))) {
                return row.getRowNum() + 1;
            }
        }
        throw new IllegalArgumentException("No row " + Arrays.toString(first) + " in " + sheet);
    }

    public Amendment value(String severity, int barrierScore, Object value) {
        return set("Matrix", "D" + row("Matrix", severity, barrierScore), value);
    }

    public Amendment colour(String severity, int barrierScore, String colour) {
        return set("Matrix", "C" + row("Matrix", severity, barrierScore), colour);
    }

    public Amendment weight(int barrier, Object weight) {
        return set("Barriers", "C" + row("Barriers", barrier), weight);
    }

    public Amendment append(String sheet, Object... values) {
        int row = sheet(sheet).getLastRowNum() + 2;
        for (int i = 0; i < values.length; i++) {
            set(sheet, CellReference.convertNumToColString(i) + row, values[i]);
        }
        return this;
    }

    /** Empties a row, leaving those below where they are. */
    public Amendment clear(String sheet, int row) {
        sheet(sheet).removeRow(sheet(sheet).getRow(row - 1));
        return this;
    }

    public Amendment format(String sheet, String address, String format) {
        var style = workbook().createCellStyle();
        style.setDataFormat(workbook().createDataFormat().getFormat(format));
        cell(sheet, address).setCellStyle(style);
        return this;
    }

    public Amendment edit(Consumer<XSSFWorkbook> edit) {
        edit.accept(workbook());
        return this;
    }

    public Amendment manifest(String name, String version, String appliesFrom) {
        files = files.with(
                RuleFiles.MANIFEST, new Manifest(name, version, LocalDate.parse(appliesFrom), "A test").toJson());
        return this;
    }

    public Amendment file(String path, String text) {
        return file(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public Amendment file(String path, byte[] content) {
        files = files.with(path, content);
        return this;
    }

    /** Replaces text in a file of the folder {@code rules}. */
    public Amendment replace(String name, String from, String to) {
        String text = new String(files.bytes("rules/" + name), StandardCharsets.UTF_8);
        assertThat(text).contains(from);
        return file("rules/" + name, text.replace(from, to));
    }

    public RuleFiles files() {
        open.forEach((path, workbook) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                workbook.write(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            files = files.with(path, bytes.toByteArray());
        });
        open.clear();
        return files;
    }

    public byte[] bundle() {
        return files().toBundle();
    }

    public Path writeTo(Path folder) throws IOException {
        files().writeTo(folder);
        return folder;
    }

    public CompiledRuleSet load() {
        return RuleSetLoader.load(files(), LoadOptions.defaults());
    }

    /** Adds the example workbook, and turns to it. */
    public static Amendment icao() {
        Amendment amendment = new Amendment();
        try {
            amendment.files = amendment.files.with(ICAO, Files.readAllBytes(Path.of("examples/icao.drl.xlsx")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        amendment.current = ICAO;
        return amendment;
    }

    /** Turns to the SIRA workbook. */
    public Amendment sira() {
        current = SIRA;
        return this;
    }
}
