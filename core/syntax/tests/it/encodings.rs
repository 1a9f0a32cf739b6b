use xamlet_syntax::decode;

#[test]
fn every_form_reads_alike_and_is_saved_as_it_came() {
    let text = "<A b='é'/>";
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(order).collect()
    };
    let forms: [Vec<u8>; 6] = [
        text.into(),
        format!("\u{FEFF}{text}").into(),
        wide(u16::to_le_bytes, "\u{FEFF}"),
        wide(u16::to_be_bytes, "\u{FEFF}"),
        wide(u16::to_le_bytes, ""),
        b"<A b='\xE9'/>".into(),
    ];
    for bytes in forms {
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.text, text);
        assert_eq!(decoded.encoding.encode(text).unwrap(), bytes);
    }
}

#[test]
fn a_declared_code_page_is_honoured() {
    assert!(decode(b"<?xml version='1.0' encoding='windows-1251'?><A b='\xC4'/>").unwrap().text.contains('Д'));
}

#[test]
fn a_character_outside_the_code_page_is_a_reference_or_refused() {
    let encoding = decode(b"<A b='\xE9'/>").unwrap().encoding;
    assert_eq!(encoding.encode("<A b='Д'>Д</A>").unwrap(), b"<A b='&#1044;'>&#1044;</A>");
    assert!(encoding.encode("<A><!-- Д --></A>").unwrap_err().message.contains("U+0414"));
}
