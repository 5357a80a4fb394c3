// SPDX-License-Identifier: Apache-2.0 OR GPL-2.0-only
/* I2C adapters of three kinds: "plain", "short" (reads of 48 bytes at most) and "smbus" (no plain transfers). */
#include <linux/i2c.h>
#include <linux/module.h>

#include "testboard.h"

static struct i2c_adapter adapters[BOARD_BUSES];
static bool plugged[BOARD_BUSES];

static int forward(struct i2c_adapter *adapter, u16 address, const u8 *write, u16 write_bytes, u8 *read, u16 read_bytes)
{
	struct request_head head = {
		.kind = REQUEST_I2C,
		.bus = adapter->nr,
		.address = address,
		.write_bytes = write_bytes,
		.read_bytes = read_bytes,
	};

	return READ_ONCE(plugged[adapter->nr]) ? link_transfer(&head, write, read) : -ENODEV;
}

static int plain_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg none = {}, *first = messages, *last = messages + count - 1;
	struct i2c_msg *write = first->flags & I2C_M_RD ? &none : first;
	struct i2c_msg *read = last->flags & I2C_M_RD ? last : &none;

	if (count != (write != &none) + (read != &none) || first->addr != last->addr)
		return -EOPNOTSUPP;
	return forward(adapter, first->addr, write->buf, write->len, read->buf, read->len) ?: count;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags, char direction, u8 command,
			  int protocol, union i2c_smbus_data *data)
{
	u8 write[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	u8 *bytes, length;

	if (protocol == I2C_SMBUS_BYTE && direction == I2C_SMBUS_READ)
		return forward(adapter, address, NULL, 0, &data->byte, 1);
	if (protocol != I2C_SMBUS_BYTE_DATA && protocol != I2C_SMBUS_I2C_BLOCK_DATA)
		return -EOPNOTSUPP;
	bytes = protocol == I2C_SMBUS_BYTE_DATA ? &data->byte : data->block + 1;
	length = protocol == I2C_SMBUS_BYTE_DATA ? 1 : data->block[0];
	if (length > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;
	if (direction == I2C_SMBUS_READ)
		return forward(adapter, address, write, 1, bytes, length);
	memcpy(write + 1, bytes, length);
	return forward(adapter, address, write, 1 + length, NULL, 0);
}

/* It claims no SMBus emulation, so whatever streams on it does so through I2C_RDWR. */
static u32 plain_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static u32 smbus_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_READ_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK;
}

static const struct i2c_algorithm plain = { .master_xfer = plain_transfer, .functionality = plain_functions };
static const struct i2c_algorithm smbus = { .smbus_xfer = smbus_transfer, .functionality = smbus_functions };
static const struct i2c_adapter_quirks short_reads = { .max_read_len = 48 };

int board_i2c_add(struct device *parent, unsigned int bus, const char *kind)
{
	bool is_smbus = !strcmp(kind, "smbus"), is_short = !strcmp(kind, "short");
	struct i2c_adapter *adapter = &adapters[bus];
	int error;

	if (!is_smbus && !is_short && strcmp(kind, "plain"))
		return -EINVAL;
	if (plugged[bus])
		return -EEXIST;
	memset(adapter, 0, sizeof(*adapter));
	adapter->owner = THIS_MODULE;
	adapter->dev.parent = parent;
	adapter->nr = bus;
	adapter->algo = is_smbus ? &smbus : &plain;
	adapter->quirks = is_short ? &short_reads : NULL;
	snprintf(adapter->name, sizeof(adapter->name), "testboard %s", kind);
	WRITE_ONCE(plugged[bus], true);
	error = i2c_add_numbered_adapter(adapter);
	WRITE_ONCE(plugged[bus], !error);
	return error;
}

/* As with a USB adapter that is pulled out, this returns only when the last descriptor on it is closed. */
int board_i2c_remove(unsigned int bus)
{
	if (!plugged[bus])
		return -ENODEV;
	WRITE_ONCE(plugged[bus], false);
	i2c_del_adapter(&adapters[bus]);
	return 0;
}
