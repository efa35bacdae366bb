//! `skewcodes ring`

use serde_json::{Value, json};
use skewcodes::Spelling;
use skewcodes::algebra::Setting;
use skewcodes::algebra::ring::{Ideal, Maps, Ring};
use skewcodes::limits::MAX_RING_SIZE;

use super::{field, names};
use crate::flags::RingFlags;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Past this size an ideal, the fixed subring and the Gray weights are not listed element by element.
const MAX_LISTED: usize = 1 << 12;

/// Find the units, ideals, automorphisms and derivations of a ring, and its Gray weights
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes ring\n  skewcodes ring --central \"x^6-1\"\n  \
    skewcodes ring --ring \"Z4[u]/(u^2-2)\" --theta \"u->u+2\"")]
pub struct Args {
    /// Say whether this polynomial commutes with all others
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    central: Option<String>,
    /// List at most this many automorphisms, derivations, and units of a large ring [default: 32, or 65536 in JSON]
    #[arg(long, value_name = "COUNT")]
    limit: Option<usize>,
    /// List the short names of rings, and nothing else
    #[arg(long, conflicts_with_all = ["central", "limit", "ring"])]
    names: bool,
    #[command(flatten)]
    flags: RingFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if self.names {
            return list_names(session).map(|()| Exit::Done);
        }
        let setting = self.flags.setting(&[], session)?;
        let (ore, ring) = (setting.ore(), setting.ring());
        let read =
            |text: &String| setting.polynomial(text).map_err(|error| error.within("--central"));
        let central = session
            .attempt("the polynomial was known", || self.central.as_ref().map(read).transpose())?;
        let limit = self.limit.unwrap_or(if session.json { 1 << 16 } else { 32 });
        let (mut report, obstacle) =
            session.attempt("the structure of the ring was known", || {
                let mut report = describe(
                    &setting,
                    limit.max(MAX_RING_SIZE * usize::from(ring.size() <= MAX_RING_SIZE)),
                );
                let mut add_maps = |kind: &str, maps: Maps| {
                    report[format!("{kind}s")] =
                        maps.iter().take(limit).map(|map| map.format(ring)).collect();
                    // A count past 2^53 is a string, as JSON numbers are not exact there.
                    report[format!("{kind}_count")] = match maps.total() {
                        Some(total) if total.bits() > 53 => total.to_string().into(),
                        total => total.map(|_| maps.count()).into(),
                    };
                };
                add_maps("automorphism", ring.automorphisms());
                add_maps("derivation", ring.derivations(ore.theta()));
                Ok((report, central.as_ref().map(|f| ore.noncommuting(f))))
            })?;
        let is_cut = |kind: &str, report: &Value| {
            report[format!("{kind}_count")] != items(&report[format!("{kind}s")]).len()
        };
        if session.json {
            for kind in ["unit", "automorphism", "derivation"]
                .into_iter()
                .filter(|kind| is_cut(kind, &report))
            {
                let listed = items(&report[format!("{kind}s")]).len();
                match &report[format!("{kind}_count")] {
                    Value::Null => note!(
                        "note: {listed} {kind}s are listed, and there are too many candidates to count all"
                    ),
                    count => note!(
                        "note: {listed} of the {} {kind}s are listed. --limit lists more.",
                        plain(count)
                    ),
                }
            }
            if let Some(obstacle) = obstacle {
                report["central"] = obstacle.is_none().into();
            }
            return output::json(&report).map(|()| Exit::Done);
        }
        print(&report)?;
        match obstacle {
            Some(Some(g)) => {
                field("central", format!("no: it does not commute with {}", ore.format(&g)))?
            }
            Some(None) => field("central", "yes")?,
            None => {}
        }
        Ok(Exit::Done)
    }
}

fn list_names(session: &Session) -> Result {
    if session.json {
        let rings = Ring::names().map(|(name, ring)| json!({"name": name, "presentation": ring}));
        return output::json(&json!({"names": rings.collect::<Vec<_>>()}));
    }
    Ring::names().try_for_each(|(name, presentation)| field(name, presentation))
}

fn describe(setting: &Setting, limit: usize) -> Value {
    let (ore, ring, gray) = (setting.ore(), setting.ring(), setting.gray());
    let ideal = |ideal: &Ideal| {
        json!({
            "generators": names(ring, ideal.generators()),
            "size": ideal.size(),
            "maximal": ideal.is_maximal(),
            "trivial": ideal.size() == 1 || ideal.size() == ring.size(),
            "elements": (ideal.size() <= MAX_LISTED).then(|| names(ring, ideal.elements())),
        })
    };
    let all = ring.ideals_within_limit();
    let ideals = all.clone().unwrap_or_else(|| ring.maximal_ideals());
    let weight = |a| {
        let image = Spelling::new(gray.alphabet(), &gray.image(a));
        json!({"element": ring.format(a), "image": image, "weight": gray.weight(a)})
    };
    let name = ring.to_string();
    json!({
        "ring": name,
        "presentation": Ring::names().find(|(short, _)| *short == name).map_or(&*name, |named| named.1),
        "size": ring.size(),
        "characteristic": ring.additive_exponent(),
        "theta": ore.theta().format(ring),
        "delta": ore.delta().format(ring),
        "gray": gray.format(ring),
        "gray_alphabet": gray.alphabet().to_string(),
        "conway_generator": ring.conway_generator().map(|w| ring.format(w)),
        "idempotents": names(ring, &ring.idempotents()),
        "units": names(ring, &ring.units().take(limit).collect::<Vec<_>>()),
        "unit_count": ring.unit_count(),
        "ideals": ideals.iter().map(ideal).collect::<Vec<_>>(),
        "ideal_count": all.map(|all| all.len()),
        "fixed_subring": (ore.fixed_subring_size() <= MAX_LISTED).then(|| names(ring, &ore.fixed_subring())),
        "fixed_subring_size": ore.fixed_subring_size(),
        "gray_weights": (ring.size() <= MAX_LISTED).then(|| ring.elements().map(weight).collect::<Vec<_>>()),
    })
}

/// A count as text, whether it is a number or a string.
fn plain(count: &Value) -> String {
    count.to_string().replace('"', "")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn joined(list: &Value) -> String {
    items(list).iter().map(text).collect::<Vec<_>>().join(", ")
}

/// Writes the report for people.
fn print(report: &Value) -> Result {
    let (name, presentation) = (text(&report["ring"]), text(&report["presentation"]));
    field(
        "ring",
        if name == presentation { name.to_owned() } else { format!("{name} = {presentation}") },
    )?;
    field("size", &report["size"])?;
    ["theta", "delta", "gray"].into_iter().try_for_each(|key| field(key, text(&report[key])))?;
    let is_small = report["size"].as_u64() <= Some(MAX_RING_SIZE as u64);
    if let Some(w) = report["conway_generator"].as_str().filter(|&w| w != "w") {
        field("symbol w", format!("{w}, a root of the Conway polynomial"))?;
    }
    if items(&report["idempotents"]).len() > 1 {
        let named = (1..).zip(items(&report["idempotents"])).map(|(i, e)| match text(e) {
            value if value == format!("e{i}") => value.to_owned(),
            value => format!("e{i} = {value}"),
        });
        field("idempotents", named.collect::<Vec<_>>().join(", "))?;
    }
    for (label, key, count) in
        [("units", "units", "unit_count"), ("fixed subring", "fixed_subring", "fixed_subring_size")]
    {
        let is_whole = report[count] == items(&report[key]).len();
        match is_whole && (is_small || key == "units") {
            true => field(label, format!("{}: {}", report[count], joined(&report[key])))?,
            false => field(label, &report[count])?,
        }
    }
    let proper: Vec<_> =
        items(&report["ideals"]).iter().filter(|ideal| ideal["trivial"] == false).collect();
    let field_note = if proper.is_empty() { ": this is a field" } else { "" };
    match report["ideal_count"] {
        Value::Null => field("ideals", "too many to list. The maximal ones are")?,
        _ => field("ideals", format!("{} besides 0 and the ring{field_note}", proper.len()))?,
    }
    for ideal in proper {
        let members = match ideal["size"].as_u64().unwrap_or(0) {
            size @ 17.. => format!(", {size} elements"),
            _ => format!(" = {{{}}}", joined(&ideal["elements"])),
        };
        let mark = if ideal["maximal"] == true { ", maximal" } else { "" };
        field("", format!("<{}>{members}{mark}", joined(&ideal["generators"])))?;
    }
    for (label, key) in
        [("automorphisms", "automorphism_count"), ("derivations", "derivation_count")]
    {
        let (count, listed) = (&report[key], items(&report[label]));
        let scope = if label == "derivations" { " for this theta" } else { "" };
        let cut = if *count == listed.len() { "" } else { ", not all listed: --limit lists more" };
        match count {
            Value::Null => field(label, "too many candidates to count all. Among them are")?,
            _ => field(label, format!("{}{scope}{cut}", plain(count)))?,
        }
        listed.iter().try_for_each(|map| field("", text(map)))?;
    }
    let table = if is_small { items(&report["gray_weights"]) } else { &[] };
    for weight in 0..=table.iter().filter_map(|row| row["weight"].as_u64()).max().unwrap_or(0) {
        let rows = table.iter().filter(|row| row["weight"] == weight);
        let elements: Vec<_> = rows.map(|row| text(&row["element"])).collect();
        if !elements.is_empty() {
            field(&format!("Gray weight {weight}"), elements.join(", "))?;
        }
    }
    Ok(())
}
