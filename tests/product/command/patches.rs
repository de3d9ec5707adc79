//! Patches and selections as files.

use std::collections::BTreeMap;
use std::fs;
use std::io::Read;

use ruzstd::decoding::StreamingDecoder;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};
use serde_json::{Value, json};
use tar::{Archive, Builder, EntryType, Header};

use super::Folder;
use crate::harness::Plugin;
use crate::patch::{basically, module, patch};

fn compressed(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec(bytes, CompressionLevel::Fastest)
}

/// A tar with these names, whatever they are.
fn tar(members: &[(&str, EntryType, &[u8])]) -> Vec<u8> {
    let mut builder = Builder::new(Vec::new());
    for &(name, kind, bytes) in members {
        let mut header = Header::new_ustar();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_entry_type(kind);
        header.set_size(bytes.len() as u64);
        header.set_cksum();
        builder.append(&header, bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

impl Folder {
    /// The files in an archive.
    fn members(&self, name: &str) -> BTreeMap<String, Vec<u8>> {
        let mut archive =
            Archive::new(StreamingDecoder::new(fs::File::open(self.0.path().join(name)).unwrap()).unwrap());
        let files = archive
            .entries()
            .unwrap()
            .map(Result::unwrap)
            .filter(|member| member.header().entry_type().is_file());
        let read = |mut file: tar::Entry<'_, _>| {
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes).unwrap();
            (file.path().unwrap().display().to_string(), bytes)
        };
        files.map(read).collect()
    }

    fn patch_in(&self, name: &str) -> Value {
        serde_json::from_slice(&self.members(name)["patch.json"]).unwrap()
    }
}

fn stranger() -> Value {
    json!({"id": 9007199254740991_i64, "plugin": "Elsewhere", "model": "Sampler", "pos": [3, -1], "bypass": true,
           "params": [{"value": 0.25, "id": 0}], "data": {"take": [1, 2.0, null]}})
}

fn with_stranger() -> Value {
    let mut patch = patch(&[basically(7, "OUT1 = IN1 + 1"), stranger()], &[[9007199254740991, 4, 7, 0]]);
    (patch["zoom"], patch["cables"][0]["color"]) = (json!(1.5), json!("#123456"));
    patch
}

fn archive_with_files() -> Vec<u8> {
    compressed(&tar(&[
        ("./", EntryType::Directory, b""),
        ("./PaxHeaders/x", EntryType::XHeader, b"16 mtime=1.2345\n"),
        ("./modules/9007199254740991/take.wav", EntryType::Regular, &[0, 255, 128, 10]),
        ("./patch.json", EntryType::Regular, with_stranger().to_string().as_bytes()),
    ]))
}

#[test]
fn ports_are_named_after_their_modules_ids() {
    let modules = [
        basically(7, r#"OUT1 = IN1 * 2 WHEN start() print(OUT2, "hi") END WHEN"#),
        module(9, "TTY", json!({})),
    ];
    let folder = Folder::new()
        .with("a.VCV", patch(&modules, &[[7, 1, 9, 1]]).to_string())
        .with("in.csv", "7:IN1\n1\n2\n");
    assert!(folder.run(0, "render a.VCV --inputs in.csv --ports 7:out1").starts_with("7:out1\n2\n4\n"));
    folder.run(0, "render a.VCV --samples 200 --text out.jsonl");
    let lines: Vec<Value> =
        folder.read("out.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        lines.iter().map(|line| [&line["port"], &line["text"]]).collect::<Vec<_>>(),
        [["7:OUT2", "hi"], ["9:LOG", "hi"]]
    );
    assert_eq!(lines[1]["sample"].as_u64(), lines[0]["sample"].as_u64().map(|sample| sample + 1));
}

#[test]
fn a_port_that_a_module_lacks_is_refused_with_those_that_it_has() {
    let modules = [module(1, "Fuse", json!({})), basically(11, ""), module(2, "Jacks", json!({}))];
    let folder = Folder::new().with("a.vcv", patch(&modules, &[]).to_string());
    let said = folder.run(2, "render a.vcv --samples 1 --set 1:GAIN=1");
    assert!(said.trim_end().ends_with("is not one of 1:IN, 1:TRIGGER, 1:UNTRIGGER, 1:RESET"), "{said}");
    assert!(folder.run(2, "render a.vcv --samples 1 --set 2:OUT1=1").contains("is not one of"));
}

#[test]
fn a_module_that_we_lack_travels_unchanged_with_its_cables_and_files() {
    let folder = Folder::new().with("a.vcv", archive_with_files());
    assert!(folder.run(0, "convert a.vcv b.vcv").contains("Elsewhere Sampler"));
    assert_eq!(folder.patch_in("b.vcv")["modules"][1], stranger());

    // Through a host's project too.
    folder.run(0, "convert a.vcv c.vstpreset");
    let mut plugin = Plugin::new("patch");
    plugin.load_preset(
        &serde_json::from_str(&sounder_rack::preset_text(&archive_with_files()).unwrap()).unwrap(),
    );
    let folder = folder.with("hosted.vcv", plugin.preset().to_string());
    for (from, to) in [("b.vcv", "d.vcv"), ("c.vstpreset", "e.vcv"), ("hosted.vcv", "f.vcv")] {
        folder.run(0, &format!("convert {from} {to}"));
        let (members, patch) = (folder.members(to), folder.patch_in(to));
        assert_eq!(
            (members.len(), &members["modules/9007199254740991/take.wav"][..]),
            (2, &[0, 255, 128, 10][..])
        );
        assert_eq!(
            [&patch["modules"][1], &patch["cables"], &patch["zoom"]],
            [&stranger(), &with_stranger()["cables"], &json!(1.5)]
        );
        assert!(patch["sounder"]["module"].is_null());
    }
}

#[test]
fn a_host_preset_with_a_large_file_can_be_read_again() {
    let take = vec![0; 25 << 20];
    let members = [
        ("patch.json", EntryType::Regular, &br#"{"modules": []}"#[..]),
        ("modules/1/take.wav", EntryType::Regular, &take),
    ];
    let folder = Folder::new().with("a.vcv", compressed(&tar(&members)));
    folder.run(0, "convert a.vcv b.vstpreset");
    folder.run(0, "convert b.vstpreset c.vcv");
    assert!(folder.members("c.vcv")["modules/1/take.wav"] == take);
}

#[test]
fn a_selection_has_only_modules_and_cables_and_skips_a_module_with_no_id() {
    let folder = Folder::new().with("a.vcv", archive_with_files());
    assert!(folder.run(0, "convert a.vcv b.vcvs").contains("no room for the files"));
    let mut selection: Value = serde_json::from_str(&folder.read("b.vcvs")).unwrap();
    assert_eq!(selection.as_object().unwrap().keys().collect::<Vec<_>>(), ["cables", "modules"]);
    selection["modules"].as_array_mut().unwrap().push(json!({"plugin": "Elsewhere", "model": "Stray"}));
    let folder = folder.with("c.vcvs", selection.to_string());
    assert!(folder.run(0, "convert c.vcvs d.vcv").contains("\"Stray\", which has no id"));
    assert_eq!(folder.patch_in("d.vcv")["modules"].as_array().unwrap().len(), 2);
    assert!(folder.run(1, "convert a.vcv e.vcvm").contains("this is a patch"));
}

#[test]
fn an_old_patch_numbers_its_modules_by_place_and_has_wires() {
    let mut old = patch(&[basically(0, "OUT1 = 3"), basically(1, "OUT1 = IN1")], &[[0, 0, 1, 0]]);
    old["modules"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|module| _ = module.as_object_mut().unwrap().remove("id"));
    let folder = Folder::new().with("old.vcv", old.to_string().replace("\"cables\"", "\"wires\""));
    assert_eq!(folder.run(0, "render old.vcv --samples 2 --ports 1:OUT1"), "1:OUT1\n0\n3\n");
}

#[test]
fn a_member_that_points_outside_the_archive_is_left_out_and_never_written() {
    let archive = tar(&[
        ("../escaped", EntryType::Regular, b"x"),
        ("modules/link", EntryType::Symlink, b""),
        ("patch.json", EntryType::Regular, br#"{"modules": []}"#),
    ]);
    // Zstandard allows an archive in several frames.
    let folder =
        Folder::new().with("a.vcv", [compressed(&archive[..700]), compressed(&archive[700..])].concat());
    fs::create_dir(folder.0.path().join("in")).unwrap();
    let output =
        folder.command("convert ../a.vcv b.vcv").current_dir(folder.0.path().join("in")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(said.contains("../escaped") && said.contains("modules/link"), "{said}");
    assert!(folder.members("in/b.vcv").len() == 1 && !folder.0.path().join("escaped").exists());
}

#[test]
fn a_damaged_patch_is_refused_with_the_reason() {
    let (whole, twice) = (archive_with_files(), patch(&[basically(1, ""), basically(1, "")], &[]));
    let bomb = compressed(&vec![0; 1 << 20]).repeat(129);
    for (bytes, reason) in [
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (compressed(&tar(&[("other", EntryType::Regular, b"x")])), "has no patch.json"),
        (compressed(&[7; 2000]), "ill-formed"),
        (bomb, "larger than the limit of 128 MB"),
        (br#"{"modules": 3}"#.to_vec(), "\"modules\" should be a list"),
        (br#"{"modules": [], "cables": [{"outputId": 1}]}"#.to_vec(), "cables[0].outputModuleId"),
        (patch(&[module(1, "BASICally", json!({"text": 4}))], &[]).to_string().into(), "modules[0].text"),
        (twice.to_string().into(), "modules[1].id"),
        (patch(&vec![stranger(); 1001], &[]).to_string().into(), "up to 1,000"),
    ] {
        let said = Folder::new().with("a.vcv", bytes).run(1, "render a.vcv --samples 1");
        assert!(said.starts_with("a.vcv: ") && said.contains(reason), "{said}");
    }
}

#[test]
fn a_patch_gives_the_same_samples_in_a_host_as_in_a_render() {
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets/Patch")).unwrap() {
        let factory = fs::read_to_string(file.unwrap().path()).unwrap();
        let folder = Folder::new().with("a.vcv", &factory);
        folder.run(0, "render a.vcv --samples 30000 --seed 5 --block 100 --output out.wav");
        let mut plugin = Plugin::new("patch");
        plugin.load_fields(&json!({"preset": factory, "seed": "5"}));
        plugin.play(120.0);
        let (hosted, (rendered, format)) = (plugin.run(30_000), folder.wav("out.wav"));
        assert_eq!(format.channels, 2);
        assert!(
            rendered
                .iter()
                .copied()
                .eq(hosted[0].iter().zip(&hosted[1]).flat_map(|(&left, &right)| [left, right]))
        );
    }
}
