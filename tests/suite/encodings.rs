//! Files that are not in Unicode: what they are read as, and what `fix` writes back.

use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, KOI8_U, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
    WINDOWS_1253,
};

use crate::support::run::{folder_of, minic, minic_in};

fn saved(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy, "{text} in {}", encoding.name());
    bytes.into()
}

/// `text` with each `@` replaced by the next of `parts`.
fn filled(text: &str, parts: &[&[u8]]) -> Vec<u8> {
    let parts = parts.iter().copied().chain([&[][..]]);
    text.split('@').zip(parts).flat_map(|(text, part)| [text.as_bytes(), part].concat()).collect()
}

/// The programs that W0005 does not say are in `encoding`, each with what it does say.
fn misread(programs: &[String], encoding: &'static Encoding) -> Vec<String> {
    let folder = folder_of(&[]);
    for (number, text) in programs.iter().enumerate() {
        let path = folder.path().join(format!("{number:04}.src"));
        std::fs::write(path, saved(text, encoding)).unwrap();
    }
    let found = minic_in(folder.path(), "check --format json .").json_lines();
    let guesses = found.iter().filter(|it| it["code"] == "W0005").map(|it| &it["message"]);
    assert_eq!(guesses.clone().count(), programs.len(), "{}", encoding.name());
    let ending = format!("read as {}", encoding.name()).to_lowercase();
    let pairs = programs.iter().zip(guesses);
    let wrong = pairs.filter(|(_, it)| !it.as_str().unwrap().to_lowercase().ends_with(&ending));
    wrong.map(|(text, guess)| format!("{text:?}: {guess}")).collect()
}

/// Each word as the only one outside ASCII: in a name, and in a comment.
fn programs_with(words: &str) -> Vec<String> {
    let uses = |word| [format!("int {word} = 1;\nprint({word});\n"), format!("-- {word}\n")];
    words.split(' ').flat_map(uses).collect()
}

#[test]
fn western_files_are_windows_1252() {
    let mut programs = programs_with(
        "é à è ù ä ø å ñ ß café élève être où ça Noël naïve cœur français août île hôtel déjà_vu \
         größe Übung Straße zähler äöü ÄÖÜ année año número índice niño ação coração não você três \
         città più così però perché lunedì blåbær på størrelse øl Åse räknare päivä yö määrä þú \
         stærð één ideeën ÉTÉ CAFÉ NÃO crème_brûlée Müller_señor garçon_mañana São_Tomé_über",
    );
    let pasted = [
        "print(“a”);",
        "print(‘a’);",
        "print(„Fuß“);",
        "print(«CAFÉ»);",
        "print(«\u{a0}été\u{a0}»);",
        "print(2 × 3);",
        "print(a×b÷c);",
        "print(6 ÷ 3);",
        "print(x²);",
        "print(x²+y³);",
        "print(a²b);",
        "int\u{a0}a\u{a0}=\u{a0}1;",
        "\u{a0}\u{a0}\u{a0}\u{a0}print(1);",
        "print(1 – 2); — a note…",
        "wh\u{ad}ile",
        "if ¬a then",
        "-- it’s 20 °C ± 1, 5 µm, ½ m², 3 €, £4, § 2, ¼",
        "-- © 2020 José, ACME™ ®",
        "-- ¿qué? ¡último! 1º 2ª nº",
        "-- l’été • ÉCRIT\u{a0}: là",
        "-- áéíóúñ",
        "-- àèìòù",
        "-- éèêëàç",
        "-- æøå ÆØÅ",
        "-- café, niño, über, ação, smørrebrød",
        "print(x¹ + 5€ – ½);",
        "-- ¦ ¤ ¶ ¨",
        "-- ¯¯¯¯¯¯",
        "-- “IRMÃ”",
        "-- André Müller, Søren Peña",
        "-- größe in m², “naïve”",
    ];
    programs.extend(pasted.map(String::from));
    assert_eq!(misread(&programs, WINDOWS_1252), [""; 0]);
}

#[test]
fn one_word_is_enough_for_a_guess() {
    let wrong = [
        (WINDOWS_1251, "число сумма имя счётчик результат Привет значение массив шаг ответ длина Число цена лічильник год"),
        (KOI8_U, "число результат значение"),
        (WINDOWS_1250, "długość wartość ilość błąd średnia część łańcuch číslo součet_čísel příliš měsíc řetězec šťastný"),
        (WINDOWS_1253, "τιμή μέσος_όρος_βαθμολογίας"),
        (SHIFT_JIS, "合計 変数 名前 カウンタ こんにちは 結果 数 表示 計算する"),
        (GBK, "变量 数字 总和 计数器 结果 名字 计算平均值 输出 你好"),
        (BIG5, "計算平均值"),
        (EUC_KR, "평균을_계산합니다"),
    ]
    .map(|(encoding, words)| misread(&programs_with(words), encoding));
    assert!(wrong.concat().is_empty(), "{wrong:#?}");
}

#[test]
fn names_keep_their_bytes_when_fix_moves_or_copies_them() {
    let broken = "@ : int = 1;\nprocedure p@ is\nbegin\n  print(@)\n";
    let fixed = minic("fix -", broken.replace('@', "name")).out.replace("name", "@");
    assert!(fixed.starts_with("int @ = 1;") && fixed.contains("end p@;"), "{fixed}");
    for (encoding, name) in
        [(WINDOWS_1251, "число"), (WINDOWS_1250, "długość"), (SHIFT_JIS, "表示"), (GBK, "变量")]
    {
        let [broken, fixed] = [broken, &fixed].map(|it| saved(&it.replace('@', name), encoding));
        let named = minic(&format!("fix --encoding {} -", encoding.name()), &broken);
        assert_eq!((named.status, &named.raw_out), (0, &fixed), "{}", named.err);
        assert!(!named.err.contains("W0005"));
        let plain = |end| saved(&format!("int {name} = 1;\nprint({name}){end}\n"), encoding);
        assert_eq!(minic("fix -", plain("")).raw_out, plain(";"));
    }
}

#[test]
fn a_character_with_two_spellings_keeps_each() {
    // Both are 髙 in Shift_JIS.
    let (nec, ibm): (&[u8], &[u8]) = (b"\xEE\xE0", b"\xFB\xFC");
    let fix = |text, parts: &[&[u8]]| minic("fix --encoding shift_jis -", filled(text, parts));
    let parts = [nec, ibm, nec];
    assert_eq!(
        fix("int @ = 1 -- @\nprint(@);", &parts).raw_out,
        filled("int @ = 1; -- @\nprint(@);", &parts)
    );
    let copied = "procedure @ is\nbegin\n  print(\"@\");\n";
    assert_eq!(fix(copied, &[nec; 2]).raw_out, filled(&format!("{copied}end @;\n"), &[nec; 3]));
    let refused = fix(copied, &parts[..2]);
    assert!(refused.status == 2 && refused.err.contains("left alone"), "{}", refused.err);
}

#[test]
fn stray_bytes_in_utf8_are_pointed_at_and_kept() {
    let strays: [&[u8]; 3] = [b"\xE9", b"\xE2\x80", b"\xFF"];
    for (start, name) in [("", "число"), ("", "é"), ("", "变量"), ("", "�"), ("\u{feff}", "a")]
    {
        let text = |end| format!("{start}print(\"{name}\"){end}\n-- caf@ @ @x\n");
        let run = minic("fix -", filled(&text(""), &strays));
        assert_eq!((run.status, run.raw_out), (0, filled(&text(";"), &strays)));
        assert!(run.err.contains("read as UTF-8, but byte 0xE9"), "{}", run.err);
        assert!(run.err.contains("<stdin>:2:7"), "{}", run.err);
    }
}

#[test]
fn any_bytes_in_a_comment_are_written_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    let folder = folder_of(&[]);
    let path = |number: usize| folder.path().join(format!("{number}.src"));
    let comments: Vec<Vec<u8>> =
        (0..300).map(|_| (0..rng.usize(1..12)).map(|_| rng.u8(0x60..)).collect()).collect();
    for (number, comment) in comments.iter().enumerate() {
        std::fs::write(path(number), filled("print(1)\n-- @\n", &[comment])).unwrap();
    }
    assert_eq!(minic_in(folder.path(), "fix .").status, 0);
    for (number, comment) in comments.iter().enumerate() {
        assert_eq!(std::fs::read(path(number)).unwrap(), filled("print(1);\n-- @\n", &[comment]));
    }
}

#[test]
fn a_lone_ctrl_z_after_utf16_is_kept() {
    let saved = |text: &str| -> Vec<u8> {
        text.encode_utf16().flat_map(u16::to_le_bytes).chain([0x1a]).collect()
    };
    assert_eq!(minic("fix -", saved("print(1)\n")).raw_out, saved("print(1);\n"));
}

#[test]
fn grammars_are_known_by_their_signs() {
    let both = [GBK, SHIFT_JIS, EUC_KR, BIG5];
    for (text, encodings) in [
        ("S → a S | ε\n", &both[..]),
        ("S→aS|b\n", &both),
        ("S -> a S | ε\n", &[GBK, SHIFT_JIS, WINDOWS_1253]),
        ("表达式 → 项 表达式 | ε\n项 → a\n", &[GBK]),
        ("Αρχή -> αριθμός Αρχή | ε\n", &[WINDOWS_1253]),
        ("S -> på S | é\n", &[WINDOWS_1252]),
    ] {
        let wanted = minic("grammar sets -", text).out;
        for encoding in encodings {
            let run = minic("grammar sets -", saved(text, encoding));
            assert_eq!(run.out, wanted, "{}", run.err);
        }
    }
}

#[test]
fn every_command_that_reads_files_takes_an_encoding() {
    let program = "int я = 1;\nprint(я);\n";
    let commands = ["check", "fix", "tokens", "ast", "trace"].map(|it| (it, program));
    for (command, text) in commands.into_iter().chain([("grammar sets", "S -> я")]) {
        let run = |label, bytes: &[u8]| {
            let run = minic(&format!("{command} - --encoding {label}"), bytes);
            (run.status, run.err)
        };
        let (wanted, legacy) =
            (minic(&format!("{command} -"), text).err, saved(text, WINDOWS_1251));
        assert_eq!(run("cp1251", &legacy), (0, wanted.clone()));
        assert_eq!(run("cp1251", text.as_bytes()), (0, wanted));
        assert_eq!(run("CP932", &saved(text, SHIFT_JIS)).0, 0);
        for label in ["klingon", "iso-2022-jp"] {
            let (status, said) = run(label, &legacy);
            assert!(status == 2 && said.contains("no such encoding"), "{said}");
        }
        for label in ["Shift_JIS", "UTF-8"] {
            let (status, said) = run(label, b"\r\n\r\x81 ");
            let wanted = format!("not valid {label}: byte 0x81 on line 3");
            assert!(status == 1 && said.contains(&wanted), "{said}");
        }
    }
}
