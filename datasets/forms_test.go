package datasets

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// The sample: two assets on five days, as prices and as returns.
var (
	sampleDays    = []string{"2020-01-09", "2020-01-10", "2020-01-13", "2020-01-14", "2020-01-15"}
	samplePrices  = [][2]string{{"1000.5", "20"}, {"1012.25", "20.4"}, {"998.75", "20.1"}, {"1020", "19.85"}, {"1031.5", "20.6"}}
	sampleReturns = [][2]string{{"0.0123", "-0.004"}, {"-0.0251", "0.0117"}, {"0.0068", "0.0209"}, {"0.0143", "-0.0175"}, {"-0.0032", "0.0054"}}
	samplePercent = [][2]string{{"1.23", "-0.4"}, {"-2.51", "1.17"}, {"0.68", "2.09"}, {"1.43", "-1.75"}, {"-0.32", "0.54"}}
)

// rows writes a line for each day, with {d} for the date, {a} and {b} for the
// values, and {i} for the number of the row.
func rows(values [][2]string, pattern string) string {
	return datedRows(values, time.DateOnly, pattern)
}

func datedRows(values [][2]string, layout, pattern string) string {
	var text strings.Builder
	for i, v := range values {
		day, _ := time.Parse(time.DateOnly, sampleDays[i])
		text.WriteString(strings.NewReplacer("{d}", day.Format(layout), "{a}", v[0], "{b}", v[1], "{i}", fmt.Sprint(i),
			"{serial}", fmt.Sprint(day.Unix()/86400+25569), "{unix}", fmt.Sprint(day.Unix())).Replace(pattern) + "\n")
	}
	return text.String()
}

func reversed(text string) string {
	lines := slices.Collect(strings.Lines(text))
	slices.Reverse(lines)
	return strings.Join(lines, "")
}

func replace(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func encode(e encoding.Encoding, text string) string {
	encoded, _ := e.NewEncoder().String(text)
	return encoded
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	fmt.Fprint(w, text)
	w.Close()
	return out.String()
}

func zipped(text string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	w, _ := archive.Create("prices.csv")
	fmt.Fprint(w, text)
	archive.Close()
	return out.String()
}

var (
	priceRows    = rows(samplePrices, "{d},{a},{b}")
	cleanPrices  = "date,AAA,BBB\n" + priceRows
	cleanReturns = "date,AAA,BBB\n" + rows(sampleReturns, "{d},{a},{b}")
)

func prices(pattern string) string { return rows(samplePrices, pattern) }

func priceForms() map[string]string {
	forms := map[string]string{
		"BOM and CRLF":        "\ufeff" + replace(cleanPrices, "\n", "\r\n"),
		"CR":                  replace(cleanPrices, "\n", "\r"),
		"UTF-16 with tabs":    encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), replace(cleanPrices, ",", "\t")),
		"UTF-16 with no BOM":  encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanPrices),
		"Windows-1252":        encode(charmap.Windows1252, "date,AAA,BBB\n"+prices("{d},€{a},£ {b}")),
		"gzip":                gzipped(cleanPrices),
		"zip":                 zipped(cleanPrices),
		"decimal commas":      replace(cleanPrices, ",", ";", ".", ","),
		"quoted commas":       "date,AAA,BBB\n" + replace(prices(`{d},"{a}","{b}"`), ".", ","),
		"thousands commas":    "date,AAA,BBB\n" + replace(prices(`{d},"${a}", "{b} USD" `), "$10", "$1,0"),
		"thousands points":    "date;AAA;BBB\n" + replace(replace(prices("{d};~{a} €;{b}"), ".", ","), "~10", "1.0", "~", ""),
		"thousands spaces":    "date;AAA;BBB\n" + replace(prices("{d};~{a};{b}"), "~10", "1\u202f0", "~", ""),
		"Swiss":               "date;AAA;BBB\n" + replace(prices("{d};CHF {a};{b}"), "F 10", "F 1'0"),
		"sep line":            "sep=|\n" + replace(cleanPrices, ",", "|"),
		"Markdown":            "| date | AAA | BBB |\n|---|---:|---:|\n" + prices("| {d} | {a} | {b} |"),
		"aligned":             "            AAA   BBB\n" + prices("{d}   {a}  {b} "),
		"R's write.table":     "\"AAA\" \"BBB\"\n" + prices(`"{d}" {a} {b}`),
		"R's row numbers":     `"","Date","AAA","BBB"` + "\n" + prices(`"{i}",{d},{a},{b}`),
		"pandas twice":        ",Unnamed: 0,Date,AAA,BBB\n" + prices("{i},{i},{d},{a},{b}"),
		"NumPy":               "# date,AAA,BBB\n" + priceRows,
		"lines in quotes":     `"date,AAA,BBB"` + "\n" + prices(`"{d},{a},{b}"`),
		"empty corner":        ",AAA,BBB\n" + priceRows,
		"date last":           "AAA,BBB,Day\n" + prices("{a},{b},{d}"),
		"offset":              ",,,\n,date,AAA,BBB,,\n" + prices(",{d},{a},{b},,") + ",,,\n",
		"newest first":        "date,AAA,BBB\n" + reversed(priceRows),
		"blank rows":          replace(cleanPrices, "\n", "\n\n"),
		"preamble":            "Prices, daily\nRows,5\nAs of,2020-02-01\n2020-02-01\n\"two\nlines\"\n\n" + cleanPrices,
		"list of symbols":     "Symbols,AAA BBB\nField,Adj Close\n" + cleanPrices,
		"tickers above":       "Tickers,AAA BBB\n" + cleanPrices,
		"dated preamble":      "2020-02-01,export,v2\n" + cleanPrices,
		"footer":              cleanPrices + "Mean,1012.6,20.19\n\nSource: a vendor, 2020\n© 2020\n2020-02-01\n",
		"stacked":             "Close\n" + cleanPrices + "\nVolume\ndate,AAA,BBB\n" + prices("{d},7,8"),
		"paged":               replace(cleanPrices, "2020-01-13", "\nPage 2\ndate,AAA,BBB\n2020-01-13"),
		"concatenated":        replace(cleanPrices, "2020-01-13", "date,AAA,BBB\n2020-01-13"),
		"row of odd spaces":   replace(cleanPrices, "2020-01-13", "\u3000,=\"\"\n2020-01-13"),
		"comment":             replace(cleanPrices, "2020-01-13", "# checked, twice\n2020-01-13"),
		"units row":           "date,AAA,BBB\n,USD,EUR\n" + priceRows,
		"group row":           ",Stocks,\ndate,AAA,BBB\n" + priceRows,
		"remarks":             "date,AAA,note,BBB\n" + prices("{d},{a},seen,{b}"),
		"weekday":             "date,Day,AAA,BBB\n" + prices("{d},3,{a},{b}"),
		"notes beside":        "date,AAA,BBB,,\n" + replace(prices("{d},{a},{b},,"), "20.4,,", "20.4,,12.5"),
		"holiday":             replace(cleanPrices, "2020-01-13", "2020-01-11,#N/A N/A,null\n2020-01-12\n2020-01-13"),
		"year, month and day": "Year,Month,Day,AAA,BBB\n" + datedRows(samplePrices, "2006,1,2", "{d},{a},{b}"),
		"serials":             ",AAA,BBB\n" + prices("{serial},{a},{b}"),
		"Unix time":           "timestamp,AAA,BBB\n" + prices("{unix}000,{a},{b}"),
		"yfinance": "Price,Close,Close,Adj Close,Adj Close,Volume,Volume\nTicker,AAA,BBB,AAA,BBB,AAA,BBB\nDate,,,,,,\n" +
			prices("{d},1,2,{a},{b},0,0"),
		"yfinance by ticker": "Ticker,AAA,AAA,BBB,BBB\nPrice,Open,Close,Open,Close\nDate,,,,\n" + prices("{d},1,{a},2,{b}"),
		"old yfinance":       ",Adj Close,Adj Close,Low,Low\n,AAA,BBB,AAA,BBB\nDate,,,,\n" + prices("{d},{a},{b},1,2"),
		"merged fields":      ",Close,,Volume,\n,AAA,BBB,AAA,BBB\n" + prices("{d},{a},{b},1,2"),
		"quantmod":           "Index,AAA.Open,AAA.Adjusted,BBB.Open,BBB.Adjusted\n" + prices("{d},1,{a},2,{b}"),
		"tuples":             `Date,"('Adj Close', 'AAA')","('Adj Close', 'BBB')","('Close', 'AAA')","('Close', 'BBB')"` + "\n" + prices("{d},{a},{b},1,2"),
		"Bloomberg":          "Start Date,1/9/2020\nEnd Date,\n\n,AAA,BBB\n,Last Price,Last Price\nDates,PX_LAST,PX_LAST\n" + priceRows,
		"Bloomberg in pairs": "AAA,,,BBB,\nDate,PX_LAST,,Date,PX_LAST\n" + prices("{d},{a},,{d},{b}"),
		"pairs":              "Date,AAA,Date,BBB\n" + prices("{d},{a},{d},{b}"),
		"Datastream":         "Name,A Corp,B Corp\nCode,AAA,BBB\nCURRENCY,U$,U$\n" + priceRows,
		"long":               "date,ticker,value\n" + prices("{d},AAA,{a}\n{d},BBB,{b}"),
		"long, in blocks":    "date,ticker,price\n" + prices("{d},AAA,{a}") + "\ndate,ticker,price\n" + prices("{d},BBB,{b}"),
		"copyright":          cleanPrices + "Copyright 2020, Acme, 5\n",
		"long, no header":    prices("AAA,{d},{a}") + prices("BBB,{d},{b}"),
		"long, with fields":  ",Company,Symbol,Date,Open,Close,Volume\n" + prices("{i},A Inc,AAA,{d},1,{a},5") + prices("{i},B Inc,BBB,{d},1,{b},5"),
		"long, two zones":    "time,Aktie,Wert\n" + prices("{d} 16:00:00-05:00,AAA,{a}\n{d} 00:00:00+09:00,BBB,{b}"),
		"transposed": "Prices\nticker," + strings.Join(sampleDays, ",") +
			"\nAAA" + replace(prices(",{a}"), "\n", "") + "\nBBB" + replace(prices(",{b}"), "\n", "") + "\nSource: a vendor\n",
	}
	forms["transposed, described"] = replace(forms["transposed"], "ticker,", ",Sector,", "AAA,", "AAA,Banks,", "BBB,", "BBB,Oil,")
	forms["transposed, dated preamble"] = "Downloaded,2020-02-01\n\n" + forms["transposed"]
	for _, layout := range []string{
		"01/02/2006", "1/2/06", "02/01/2006", "02/01/06", "2.1.2006", "06-01-02", "2006/1/2", "20060102", "02-Jan-06", "02Jan2006", "Jan 2 2006",
		"Monday, January 2, 2006", "2006-01-02T15:04:05Z", "2006-01-02 00:00:00-05:00", "1/2/2006 4:00:00 PM", "2006年1月2日", "X2006.01.02", "2. Jänner 2006",
	} {
		forms["dates like "+layout] = "when,AAA,BBB\n" + datedRows(samplePrices, layout, `"{d}",{a},{b}`)
	}
	return forms
}

func readText(t testing.TB, text string, spec Spec) (*Dataset, error) {
	spec.File = "in.csv"
	return Read(t.Context(), strings.NewReader(text), spec, "")
}

func mustRead(t testing.TB, text string, spec Spec) *Dataset {
	t.Helper()
	d, err := readText(t, text, spec)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// sameAs demands the clean file's fingerprint, so its names and the very bits of its returns.
func sameAs(t *testing.T, clean *Dataset, forms map[string]string) {
	for name, text := range forms {
		d, err := readText(t, text, Spec{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if d.Fingerprint != clean.Fingerprint || d.Dates != nil && !slices.Equal(d.Dates, clean.Dates) {
			t.Errorf("%s: read %q on %v as %v\n%s", name, d.Market.Assets, d.Dates, d.History, d.Notice)
		}
	}
}

func TestFormsOfPrices(t *testing.T) {
	clean := mustRead(t, cleanPrices, Spec{})
	near(t, "the first return", clean.History[0][1], 0.02, 1e-12)
	if want := "in.csv: prices, daily, 2 assets, 4 simple returns, 2020-01-09 to 2020-01-15"; clean.Notice != want {
		t.Errorf("the notice is %q", clean.Notice)
	}
	sameAs(t, clean, priceForms())
	sameAs(t, clean, map[string]string{"no dates": "AAA,BBB\n" + prices("{a},{b}")})
}

func returnForms() map[string]string {
	bare := rows(sampleReturns, "{a},{b}")
	return map[string]string{
		"percent":            "date,AAA,BBB\n" + rows(samplePercent, "{d},{a},{b}"),
		"percent signs":      "date;AAA;BBB\n" + replace(rows(samplePercent, "{d};{a}%;{b} %"), ".", ","),
		"brackets":           replace("date,AAA,BBB\n"+rows(samplePercent, "{d},{a}%,{b}%"), "-2.51%", "(2.51%)", "-0.4%", "0.4%-", "-1.75", "−1.75", ",1.23", ",+1.23"),
		"exponents":          "date,AAA,BBB\n" + rows(samplePercent, "{d},{a}E-02,{b}e-2"),
		"no leading zero":    replace(cleanReturns, "0.0", ".0"),
		"empty first row":    replace(cleanReturns, "BBB\n", "BBB\n2020-01-08,,\n"),
		"French's codes":     "date,AAA,BBB\n2020-01-08,-99.99,-999\n" + rows(samplePercent, "{d},  {a},  {b}"),
		"codes among commas": "date;AAA;BBB\n2020-01-08;-99.99;-99,99\n" + replace(rows(samplePercent, "{d};{a};{b}"), ".", ","),
		"no dates, a letter": "AAA,BBB\n0.01,C\n" + bare,
		"CRSP":               "PERMNO,date,TICKER,PRC,RET\n10001,20200107,AAA,5,C\n10001,20200108,AAA,5,-66\n" + datedRows(sampleReturns, "20060102", "10001,{d},AAA,-5,{a}\n10002,{d},BBB,7,{b}"),
		"no dates":           "AAA,BBB\n" + bare,
		"no dates, titled":   "Returns\nRows,5\n\nAAA,BBB\n" + bare + "\nSource: a vendor\n",
		"no dates, footers":  "AAA,BBB\n" + bare + "Source: a vendor, 2020\n\nRows,5\n",
		"row numbers":        ",AAA,BBB\n" + rows(sampleReturns, "{i},{a},{b}") + "Mean,0.001,0.003\n",
		"period numbers":     "Month,AAA,BBB\n" + rows(sampleReturns, "{i},{a},{b}"),
		"row labels":         "scenario,AAA,BBB\n" + rows(sampleReturns, "s{i},{a},{b}"),
	}
}

func TestFormsOfReturns(t *testing.T) {
	clean := mustRead(t, cleanReturns, Spec{})
	near(t, "the first mean", clean.Market.Mean[0], 0.00102, 1e-12)
	sameAs(t, clean, returnForms())
}

func TestNamesOfAssets(t *testing.T) {
	for text, want := range map[string]string{
		priceRows:                                                    "1 2",
		prices("{a},{b}"):                                            "1 2",
		prices("{a} {b}"):                                            "1 2",
		rows(sampleReturns, "{a}\t{b}"):                              "1 2",
		"0,1\n" + rows(sampleReturns, "{a},{b}"):                     "0 1",
		",0,1\n" + rows(sampleReturns, "{i},{a},{b}"):                "0 1",
		"Date,7203,6758\n" + priceRows:                               "7203 6758",
		"7203,6758\n" + rows(sampleReturns, "{a},{b}"):               "7203 6758",
		"7203,6758\n" + prices("{a},{b}"):                            "7203 6758",
		"1000,21\n" + prices("{a},{b}"):                              "1 2",
		"Currency,USD\n\n" + priceRows:                               "1 2",
		"Vendor:,Acme\n" + prices("{a},{b}"):                         "1 2",
		"A,C\n" + prices("{a},{b}"):                                  "A C",
		"date,LOW,OPEN\n" + priceRows:                                "LOW OPEN",
		"date,DAY,T\n" + priceRows:                                   "DAY T",
		"date,Value,Growth\n" + priceRows:                            "Value Growth",
		"date,USD,EUR\n" + priceRows:                                 "USD EUR",
		"date,NA,\"B\nB\"\n" + priceRows:                             "NA B B",
		"date,Cafe\u0301,\u200bB \n" + priceRows:                     "Café B",
		"AAA\n" + replace(prices("{a}"), ".", ","):                   "AAA",
		"Date,Open,Close\n" + priceRows:                              "in",
		"Symbol,AAA\nDate,Open,Close\n" + priceRows:                  "AAA",
		"date,tic,price\n" + prices("{d},NA,{a}\n{d},A,{b}"):         "NA A",
		"permno,date,prc\n" + prices("10001,{d},{a}\n10002,{d},{b}"): "10001 10002",
	} {
		d, err := readText(t, text, Spec{})
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := strings.Join(d.Market.Assets, " "); got != want || len(d.History) < 4 {
			t.Errorf("%q: the assets are %q, want %q; %s", text, got, want, d.Notice)
		}
	}
}

func TestPeriodsLongerThanADay(t *testing.T) {
	for dates, want := range map[string]string{
		"199911|199912|200001":            "monthly 1999-11 2000-01",
		"Nov-99|Dec-99|Jan-00":            "monthly 1999-11 2000-01",
		"Nov-26|Dec-26|Jan-27":            "monthly 2026-11 2027-01",
		"11/1999|12/1999|01/2000":         "monthly 1999-11 2000-01",
		"1999M11|1999M12|2000M01":         "monthly 1999-11 2000-01",
		"déc. 1999|janv. 2000|févr. 2000": "monthly 1999-12 2000-02",
		"1999Q4|2000-Q1|Q2 2000":          "quarterly 1999-12 2000-06",
		"2020-W52|2020-W53|2021-W01":      "weekly 2020-12-25 2021-01-08",
		"2020-01-06/2020-01-12|2020-01-13/2020-01-19|2020-01-20/2020-01-26": "weekly 2020-01-12 2020-01-26",
		"2001|2000|1999":                                     "yearly 1999 2001",
		"31/12/15|31/12/16|31/12/17":                         "yearly 2015-12-31 2017-12-31",
		"2020-01-09 10:00|2020-01-09 11:00|2020-01-09 12:00": " 2020-01-09 10:00:00 2020-01-09 12:00:00",
	} {
		text := ",AAA,BBB\n"
		for i, date := range strings.Split(dates, "|") {
			text += fmt.Sprintf("%s,%s,%s\n", date, sampleReturns[i][0], sampleReturns[i][1])
		}
		d, err := readText(t, text, Spec{})
		if err != nil || d.Dates == nil {
			t.Errorf("%s: no dates: %v", dates, err)
		} else if got := d.Frequency + " " + d.Start + " " + d.Dates[2]; got != want {
			t.Errorf("%s: read as %q", dates, got)
		}
	}
}
