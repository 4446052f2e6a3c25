//! Makes one table of the CSV results of several inputs.

use csv::ByteRecord;

use super::failure::{Failure, Status};

/// The first result gives the heading. Rows are passed on as they come, so it cannot grow later.
#[derive(Default)]
pub struct JoinedCsv {
    heading: Option<ByteRecord>,
}

impl JoinedCsv {
    /// What to write for one more table: all of the first, and of the others the rows, in the first one's columns.
    pub fn add(&mut self, table: Vec<u8>) -> Result<Vec<u8>, Failure> {
        let malformed = |error: csv::Error| Failure::of_io("join the tables", &error.into());
        let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(&table[..]);
        let own = reader.byte_headers().map_err(malformed)?.clone();
        let Some(heading) = &self.heading else {
            self.heading = Some(own);
            return Ok(table);
        };
        if own == *heading {
            return Ok(table[reader.position().byte() as usize..].to_vec());
        }
        // A variable may be called like one of the other columns, and a name then finds the wrong one.
        let count = |record: &ByteRecord, name: &[u8]| record.iter().filter(|other| *other == name).count();
        if let Some(name) = own.iter().find(|name| count(heading, name) != 1 || count(&own, name) != 1) {
            let message = format!(
                "its column `{}` has no place in the table of the files before it; give it a run of its own, or use --format json",
                String::from_utf8_lossy(name)
            );
            return Err(Failure::new(Status::NotApplicable, message));
        }
        let sources: Vec<Option<usize>> =
            heading.iter().map(|name| own.iter().position(|other| other == name)).collect();
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in reader.byte_records() {
            let row = row.map_err(malformed)?;
            let cells = sources.iter().map(|source| source.and_then(|index| row.get(index)).unwrap_or_default());
            writer.write_record(cells).map_err(malformed)?;
        }
        writer.into_inner().map_err(|error| Failure::of_io("join the tables", error.error()))
    }
}
