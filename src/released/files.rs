//! The readers and exports that took or gave one of the old kinds of code.

pub mod formats_module {
    use crate::code::Code;
    use crate::io::formats::{CodeOptions, CodeReading, Format, read_leniently};
    use crate::released::codes::narrow;
    use crate::released::{AnyCode, Image};
    use crate::{Result, Z4Code};

    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Reading {
        pub image: Image,
        pub recipe: Option<String>,
        pub notes: Vec<String>,
    }

    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct AnyReading {
        code: AnyCode,
        reading: CodeReading,
    }

    impl AnyReading {
        pub fn code(&self) -> &AnyCode {
            &self.code
        }

        pub fn into_code(self) -> AnyCode {
            self.code
        }

        pub fn recipe(&self) -> Option<&str> {
            self.reading.recipe()
        }

        pub fn notes(&self) -> &[String] {
            self.reading.notes()
        }

        pub fn uninterpreted(&self) -> &[String] {
            self.reading.uninterpreted()
        }
    }

    pub fn read_any_code(text: &str, options: &CodeOptions) -> Result<AnyReading> {
        let reading = options.read(text)?;
        Ok(AnyReading { code: narrow(reading.code().clone())?, reading })
    }

    pub fn read_recipe(
        text: &str,
        options: &CodeOptions,
        files: impl Fn(&str) -> Result<AnyCode>,
    ) -> Result<AnyCode> {
        narrow(options.read_recipe(text, &|path| Ok(Code::from(&files(path)?)))?)
    }

    pub fn read_code(text: &str, choice: Option<&str>) -> Result<Reading> {
        let reading = read_leniently(text, choice)?;
        let (recipe, notes) = (reading.recipe().map(str::to_owned), reading.notes().to_vec());
        Ok(Reading { image: narrow(reading.into_code())?.try_into()?, recipe, notes })
    }

    pub fn read_matrix(text: &str) -> Result<Z4Code> {
        read_code(text, None)?.image.into_z4()
    }

    pub fn export(image: &Image, format: Format) -> String {
        export_any(&image.clone().into(), format)
    }

    pub fn export_any(code: &AnyCode, format: Format) -> String {
        Code::from(code).export(format).expect("every format has these codes")
    }
}
